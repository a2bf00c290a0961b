package dev.discern.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** The public recordings and other tools' results, which lie outside the project. Tag their tests {@link #TAG}. */
public final class SharedData {
    public static final String TAG = "shared-data";

    private SharedData() {}

    /** A file below {@code data/}. Skips the test when the folder is absent, or fails it where it is required. */
    public static Path file(String name) {
        return folder().resolve("data").resolve(name);
    }

    /** The {@code values} of one topic of the other tools' results. */
    public static JsonNode reference(String topic) {
        try {
            Path file = folder().resolve("reference/peer-values.json");
            return new ObjectMapper().readTree(file.toFile()).required(topic).required("values");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A JSON array of numbers. */
    public static double[] vector(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
    }

    /** A JSON array of arrays of numbers. */
    public static double[][] matrix(JsonNode array) {
        return array.valueStream().map(SharedData::vector).toArray(double[][]::new);
    }

    /** The rows of a file of numbers, without its header and comments. */
    public static double[][] rows(String name) {
        return lines(name).stream()
                .filter(line -> line.matches("-?\\d.*"))
                .map(line -> Arrays.stream(line.strip().split("[, ]"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** One column, from 0, of a file of numbers. */
    public static double[] column(String name, int column) {
        return Arrays.stream(rows(name)).mapToDouble(row -> row[column]).toArray();
    }

    /** The lines of a text file. */
    public static List<String> lines(String name) {
        try {
            return Files.readAllLines(file(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path folder() {
        Path folder = Path.of(System.getProperty("discern.shared", "../../shared"));
        boolean present = Files.isDirectory(folder.resolve("data"));
        if (!present && Boolean.getBoolean("discern.shared.required")) {
            throw new AssertionError("the public data is required, but is not in " + folder);
        }
        Assumptions.assumeTrue(present, "no public data in " + folder);
        return folder;
    }
}
