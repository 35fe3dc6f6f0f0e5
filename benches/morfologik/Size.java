import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import morfologik.fsa.builders.CFSA2Serializer;
import morfologik.fsa.builders.FSABuilder;

/** Prints the bytes of morfologik's smallest format, CFSA2, for a list in byte order. */
public class Size {
    public static void main(String[] arguments) throws IOException {
        FSABuilder builder = new FSABuilder();
        for (String line : Files.readAllLines(Path.of(arguments[0]))) {
            byte[] word = line.getBytes(StandardCharsets.UTF_8);
            builder.add(word, 0, word.length);
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        new CFSA2Serializer().serialize(builder.complete(), file);
        System.out.println(file.size());
    }
}
