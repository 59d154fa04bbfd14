import java.io.File;
import java.util.StringJoiner;
import org.apache.poi.poifs.macros.VBAMacroReader;

/** Prints the module sources that POI reads from each file named: one JSON list each. */
public class VbaPoi {
    public static void main(String[] paths) throws Exception {
        for (String path : paths) {
            StringJoiner json = new StringJoiner(",", "[", "]");
            try (VBAMacroReader reader = new VBAMacroReader(new File(path))) {
                for (String source : reader.readMacros().values()) {
                    StringBuilder escaped = new StringBuilder("\"");
                    source.chars().forEach(c -> escaped.append(String.format("\\u%04x", c)));
                    json.add(escaped.append('"'));
                }
            }
            System.out.println(json);
        }
    }
}
