import java.io.File;
import java.util.Arrays;
import java.util.Date;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.poi.hpsf.Property;
import org.apache.poi.hpsf.PropertySet;
import org.apache.poi.hpsf.Section;
import org.apache.poi.poifs.filesystem.DocumentEntry;
import org.apache.poi.poifs.filesystem.DocumentInputStream;
import org.apache.poi.poifs.filesystem.Entry;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** Prints the properties that POI reads from each file named: one line of JSON each, or null. */
public class MetaPoi {
    private static final Map<String, String> SETS =
            Map.of("\5summaryinformation", "summary", "\5documentsummaryinformation", "document");

    public static void main(String[] paths) {
        for (String path : paths) {
            try (POIFSFileSystem file = new POIFSFileSystem(new File(path), true)) {
                System.out.println(read(file));
            } catch (Exception error) {
                System.err.println(path + ": " + error);
                System.out.println("null");
            }
        }
    }

    private static StringJoiner read(POIFSFileSystem file) throws Exception {
        StringJoiner json = new StringJoiner(",", "{", "}");
        for (Entry entry : file.getRoot()) {
            String label = SETS.get(entry.getName().toLowerCase());
            if (label == null || ((DocumentEntry) entry).getSize() == 0) {
                continue;
            }
            PropertySet stream = new PropertySet(new DocumentInputStream((DocumentEntry) entry));
            for (Section section : stream.getSections()) {
                add(json, section == stream.getFirstSection() ? label : "custom", section);
            }
        }
        return json;
    }

    private static void add(StringJoiner json, String label, Section section) {
        Map<Long, String> names = section.getDictionary() == null ? Map.of() : section.getDictionary();
        for (Property property : section.getProperties()) {
            if (property.getID() > 1) {
                String name = names.getOrDefault(property.getID(), "" + property.getID());
                json.add(quote(label + ":" + name) + ":" + quote(text(property)));
            }
        }
    }

    private static String text(Property property) {
        Object value = property.getValue();
        if (value instanceof byte[]) {
            // POI does not decode vectors, and their bytes change with the code page.
            return property.getType() > 0x1000 ? "vector" : "bytes " + Arrays.hashCode((byte[]) value);
        }
        return value instanceof Date ? ((Date) value).toInstant().toString() : String.valueOf(value);
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.chars().forEach(unit -> quoted.append(String.format("\\u%04x", unit)));
        return quoted.append('"').toString();
    }
}
