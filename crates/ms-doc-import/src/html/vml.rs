//! The text of Word's text boxes, which is in a comment, with only a picture of it for browsers.

/// The HTML inside each text box that `page` has in a comment.
pub fn text_boxes(page: &str) -> String {
    let mut html = String::new();
    for comment in between(page, "<!--[if gte vml 1]>", "<![endif]-->") {
        for text_box in between(comment, "<v:textbox", "</v:textbox>") {
            let content = text_box.split_once('>').unwrap_or_default().1;
            // What is not meant for Office is a table that imitates the box.
            let mut pieces = content.split("<![if !mso]>");
            html.push_str("<div>");
            html.extend(pieces.next());
            html.extend(pieces.filter_map(|piece| Some(piece.split_once("<![endif]>")?.1)));
            html.push_str("</div>");
        }
    }
    html
}

fn between<'a>(text: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).filter_map(move |rest| Some(rest.split_once(end)?.0))
}
