import java.io.FileInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.hwpf.usermodel.Bookmark;
import org.apache.poi.hwpf.usermodel.CharacterRun;
import org.apache.poi.hwpf.usermodel.Paragraph;
import org.apache.poi.hwpf.usermodel.Picture;
import org.apache.poi.hwpf.usermodel.Range;

/** Given a password and files, writes what POI reads from each to a file with ".poi" added. */
public class WritePoi {
    private final StringBuilder out = new StringBuilder();
    private final HWPFDocument document;

    private WritePoi(HWPFDocument document) {
        this.document = document;
    }

    public static void main(String[] arguments) throws Exception {
        Biff8EncryptionKey.setCurrentUserPassword(arguments[0]);
        for (int index = 1; index < arguments.length; index++) {
            String reading;
            try (HWPFDocument document = new HWPFDocument(new FileInputStream(arguments[index]))) {
                reading = new WritePoi(document).read();
            } catch (Exception error) {
                reading = error.toString();
            }
            Files.write(Path.of(arguments[index] + ".poi"), reading.getBytes("UTF-8"));
        }
    }

    private String read() {
        story("body", document.getRange());
        story("footnotes", document.getFootnoteRange());
        story("headers", document.getHeaderStoryRange());
        story("comments", document.getCommentsRange());
        story("endnotes", document.getEndnoteRange());
        story("boxes", document.getMainTextboxRange());
        for (int index = 0; index < document.getBookmarks().getBookmarksCount(); index++) {
            Bookmark mark = document.getBookmarks().getBookmark(index);
            String text = new Range(mark.getStart(), mark.getEnd(), document).text();
            out.append("bookmark[" + mark.getName() + "]{" + text + "}\n");
        }
        for (Picture picture : document.getPicturesTable().getAllPictures()) {
            out.append("picture[" + picture.getMimeType() + " " + picture.getSize() + "]\n");
        }
        for (int index = 0; index < document.getRange().numSections(); index++) {
            out.append("section[" + document.getRange().getSection(index).getPageWidth() + "]\n");
        }
        return out.toString();
    }

    private void story(String name, Range range) {
        out.append(name + ":\n");
        for (int index = 0; range.text().length() > 0 && index < range.numParagraphs(); index++) {
            Paragraph paragraph = range.getParagraph(index);
            out.append("p[" + style(paragraph) + "]{");
            for (int run = 0; run < paragraph.numCharacterRuns(); run++) {
                run(paragraph.getCharacterRun(run));
            }
            out.append("}\n");
        }
    }

    private String style(Paragraph paragraph) {
        return document.getStyleSheet().getStyleDescription(paragraph.getStyleIndex()).getName()
                + (paragraph.isInTable() ? " depth=" + paragraph.getTableLevel() : "")
                + (paragraph.isTableRowEnd() ? " row" : "")
                + (paragraph.isInList() ? " level=" + paragraph.getIlvl() : "")
                + (paragraph.getJustification() == 1 ? " center" : "");
    }

    private void run(CharacterRun run) {
        String look =
                (run.isBold() ? " bold" : "")
                        + (run.isItalic() ? " italic" : "")
                        + (run.isStrikeThrough() ? " strike" : "")
                        + (run.isVanished() ? " hidden" : "")
                        + (run.isMarkedInserted() ? " inserted" : "")
                        + (run.isMarkedDeleted() ? " deleted" : "")
                        + (run.isSymbol() ? " " + run.getSymbolFont().getMainFontName() : "");
        String text = run.text().replace('\23', '<').replace('\24', '|').replace('\25', '>');
        text = text.replace('\2', '^').replaceAll("[\\x00-\\x08\\r\\f]", "");
        out.append(look.isEmpty() || text.isEmpty() ? text : "[" + look.trim() + "]{" + text + "}");
    }
}
