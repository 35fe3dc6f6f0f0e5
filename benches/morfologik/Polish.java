import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import morfologik.stemming.DictionaryLookup;
import morfologik.stemming.WordData;
import morfologik.stemming.polish.PolishStemmer;

/**
 * Without arguments, prints morfologik's Polish dictionary as a table of form, lemma and tag.
 * With a file of forms, prints the seconds that their lemmas and tags take in the best of five
 * rounds, and how many there are.
 */
public class Polish {
    public static void main(String[] arguments) throws IOException {
        DictionaryLookup dictionary = new DictionaryLookup(new PolishStemmer().getDictionary());
        if (arguments.length == 0) {
            list(dictionary);
        } else {
            time(dictionary, Files.readAllLines(Path.of(arguments[0])));
        }
    }

    private static void list(DictionaryLookup dictionary) throws IOException {
        Writer bytes = new OutputStreamWriter(System.out, StandardCharsets.UTF_8);
        try (Writer out = new BufferedWriter(bytes)) {
            for (WordData row : dictionary) {
                out.write(row.getWord() + "\t" + row.getStem() + "\t" + row.getTag() + "\n");
            }
        }
    }

    private static void time(DictionaryLookup dictionary, List<String> forms) {
        long best = Long.MAX_VALUE;
        int found = 0;
        for (int round = 0; round < 5; round++) {
            long start = System.nanoTime();
            found = 0;
            for (String form : forms) {
                for (WordData row : dictionary.lookup(form)) {
                    found += row.getStem().length() + row.getTag().length() > 0 ? 1 : 0;
                }
            }
            best = Math.min(best, System.nanoTime() - start);
        }
        System.out.println(best / 1e9 + " " + found);
    }
}
