//! The methods that set character and paragraph formatting, for each type that has them.

use super::format::{DISTANCE, OFFSET, Setting, nearest_ico, shd, shd_80};
use super::{Border, Level, Paragraph, Run, Style, setters};
use crate::records::Twips;
use crate::records::sprm::Property::*;
use crate::records::sprm::Toggle::{Off, On};
use crate::records::sprm::{Alignment, Baseline, Color, Lspd, Sides, TabJc, TabLc, Underline};

/// The methods of everything that has a field `character`.
macro_rules! character_setters {
    () => {
        setters! { this;
            /// Makes the text bold.
            fn bold() { this.character.set([CFBold(On), CFBoldBi(On)]) }
            /// Makes the text italic.
            fn italic() { this.character.set([CFItalic(On), CFItalicBi(On)]) }
            /// Makes the text neither bold nor italic, whatever its style says.
            fn regular() {
                this.character.set([CFBold(Off), CFItalic(Off), CFBoldBi(Off), CFItalicBi(Off)])
            }
            /// Underlines the text.
            fn underline(kind: Underline) {
                this.character.set([CKul(kind)])
            }
            /// Strikes the text through.
            fn strike() { this.character.set([CFStrike(On)]) }
            /// Shows the text in capitals.
            fn caps() { this.character.set([CFCaps(On)]) }
            /// Shows the text in small capitals.
            fn small_caps() { this.character.set([CFSmallCaps(On)]) }
            /// Raises the text and makes it smaller.
            fn superscript() { this.character.set([CIss(Baseline::Superscript)]) }
            /// Lowers the text and makes it smaller.
            fn subscript() { this.character.set([CIss(Baseline::Subscript)]) }
            /// Hides the text. It stays in the file.
            fn hidden() { this.character.set([CFVanish(On)]) }
            /// Sets the font, for all scripts.
            fn font(name: &str) {
                this.character.add(Setting::Font(name.to_owned()))
            }
            /// Sets the size of the text, to the nearest half point.
            fn size(points: f32) { this.character.size(points) }
            /// Sets the colour of the text.
            fn color(color: Color) {
                this.character.set([CIco(nearest_ico(color)), CCv(color)])
            }
            /// Sets the colour behind the characters.
            fn background(color: Color) {
                this.character.set([CShd80(shd_80(color)), CShd(shd(color))])
            }
            /// Sets the language by its Windows identifier, such as 0x0809 for British English.
            fn language(lid: u16) { this.character.set([CRgLid0_80(lid), CRgLid0(lid)]) }
        }
    };
}

/// The methods of everything that has a field `paragraph`.
macro_rules! paragraph_setters {
    () => {
        setters! { this;
            /// Aligns the lines.
            fn align(alignment: Alignment) { this.paragraph.align(alignment) }
            /// Indents the side on which lines start.
            fn indent(by: Twips) { this.paragraph.indent(by) }
            /// Indents the side on which lines end.
            fn indent_end(by: Twips) {
                this.paragraph.require("an indent", by.0, OFFSET);
                this.paragraph.set_physical([PDxaRight80(by), PDxaLeft80(by)]).set([PDxaRight(by)])
            }
            /// Indents the first line further, or if negative lets it hang.
            fn indent_first_line(by: Twips) { this.paragraph.indent_first_line(by) }
            /// Sets the space above and below.
            fn spacing(before: Twips, after: Twips) {
                this.paragraph.require("the space before a paragraph", before.0, DISTANCE);
                this.paragraph.require("the space after a paragraph", after.0, DISTANCE);
                this.paragraph.set([PDyaBefore(before), PDyaAfter(after)])
            }
            /// Spaces the lines by a multiple of their height.
            fn line_spacing(multiple: f32) {
                let amount = (multiple * 240.0).round() as i32;
                this.paragraph.require("line spacing in 240ths", amount, DISTANCE);
                this.paragraph.set([PDyaLine(Lspd::new(amount as i16, true))])
            }
            /// Keeps the lines on one page.
            fn keep_together() { this.paragraph.set([PFKeep(true)]) }
            /// Keeps the paragraph on the page of the next.
            fn keep_with_next() { this.paragraph.set([PFKeepFollow(true)]) }
            /// Starts a page with the paragraph.
            fn page_break_before() { this.paragraph.set([PFPageBreakBefore(true)]) }
            /// Makes the paragraph a heading of `level`, from 1 to 9, or body text with 0.
            fn outline_level(level: u8) {
                let stored = match level { 0 => 9, 1..=9 => level - 1, _ => level };
                this.paragraph.require("an outline level", stored, 0..=9).set([POutLvl(stored)])
            }
            /// Lays the paragraph out from right to left.
            fn right_to_left() { this.paragraph.set([PFBiDi(true)]) }
            /// Sets the colour behind the whole paragraph.
            fn shading(color: Color) {
                this.paragraph.set([PShd80(shd_80(color)), PShd(shd(color))])
            }
            /// Draws a line along some sides of the paragraph.
            fn border(sides: Sides, border: Border) {
                this.paragraph.paragraph_border(sides, border)
            }
            /// Adds a tab stop.
            fn tab(position: Twips, alignment: TabJc, leader: TabLc) {
                this.paragraph.tab(position, alignment, leader)
            }
            /// Numbers the paragraph at `level`, from 0, of the list `name`.
            fn list(name: &str, level: u8) {
                this.paragraph.add(Setting::List(name.to_owned(), level))
            }
        }
    };
}

impl Run {
    character_setters!();
}

impl Level {
    character_setters!();
}

impl Paragraph {
    paragraph_setters!();
    character_setters!();
}

impl Style {
    paragraph_setters!();
    character_setters!();
}
