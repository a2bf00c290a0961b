package dev.discern.workbench.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Seeds;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableReaderTest {
    private static final TableReader READER = TableReader.withDefaults();

    @Property(seed = "1", tries = 600)
    void everyWayOfSavingGivesTheSameNumbers(@ForAll long seed) throws IOException {
        var random = Seeds.random(seed);
        int width = 1 + random.nextInt(4);
        double[][] values = Matrix.generate(
                        3 + random.nextInt(30), width, (i, j) -> Math.rint(1e7 * random.nextGaussian()) / 1e5 + 1e-6)
                .toArray();
        String delimiter = pick(random, ",", ";", "\t", " ", "   ", ", ");
        String quote = random.nextInt(4) == 0 && !delimiter.equals(", ") ? "\"" : "";
        boolean header = random.nextBoolean();
        boolean comma = random.nextBoolean() && (!delimiter.contains(",") || !quote.isEmpty()) && (header || width > 1);
        List<String> lines = new ArrayList<>();
        if (header) {
            lines.addAll(pick(
                    random,
                    List.of(),
                    List.of("Trial 7 of the spring series", ""),
                    List.of("# saved, by hand; twice")));
            lines.add(Stream.of("Größe", "b", "c", "d")
                    .limit(width)
                    .map(name -> quote + name + quote)
                    .collect(Collectors.joining(delimiter)));
        }
        for (double[] row : values) {
            lines.add(Arrays.stream(row)
                    .mapToObj(v -> quote + ("" + v).replace('.', comma ? ',' : '.') + quote)
                    .collect(Collectors.joining(delimiter)));
            lines.addAll(random.nextInt(12) > 0 ? List.of() : List.of(pick(random, "", "# a remark")));
        }
        String encoding = pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
        String end = pick(random, "\n", "\r\n", "\r");
        String text = (encoding.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "")
                + String.join(end, lines)
                + pick(random, "", end, end + end);
        Path file = file(text.getBytes(encoding));
        assertThat(READER.rows(file)).as(text).isDeepEqualTo(values);
        assertThat(READER.column(file, header ? "größe" : "1"))
                .containsExactly(Matrix.of(values).column(0));
    }

    @Property(seed = "2", tries = 1000)
    void anyTextIsReadOrRefusedByName(@ForAll long seed) throws IOException {
        var random = Seeds.random(seed);
        Path file = file(Stream.generate(() -> pick(
                        random,
                        "1",
                        "25",
                        ".",
                        ",",
                        ";",
                        "\t",
                        " ",
                        "\n",
                        "\n",
                        "\r",
                        "\"",
                        "#",
                        "x",
                        "NA",
                        "e",
                        "-",
                        "2024-01-02"))
                .limit(random.nextInt(25))
                .collect(Collectors.joining()));
        try {
            assertThat(Arrays.stream(READER.rows(file)).flatMapToDouble(Arrays::stream))
                    .isNotEmpty()
                    .allMatch(Double::isFinite);
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith(file.toString()).hasLineCount(1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,b~1,2~3,~5,6        | line 3, column 2 "b": the value is missing
            a~1~NA~3              | line 3, column 1 "a": the value is missing (NA)
            a~1~""~3              | line 3, column 1 "a": the value is missing
            NA~1~2~3              | line 1, column 1: the value is missing
            a~1~#N/A~3            | line 3, column 1 "a": the value is missing
            a,b~1,2~3,4,5~6,7~8,9 | line 3: the row has 3 cells
            a~1~1d~3              | "1d" is not a number
            a~1~1e999             | too large
            1,5~2,25~3,5          | --decimal comma
            a;b~1,5;2~2.5;3       | decimal mark
            a,b                   | no rows of data
            """)
    void aFaultIsRefusedWithItsPlaceAndCause(String lines, String message) throws IOException {
        Path file = file(lines.replace('~', '\n'));
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> READER.rows(file))
                .withMessageContaining(message);
    }

    @Test
    void settingsSettleWhatIsInDoubt() throws IOException {
        Path file = file("1,5\n2,25\n");
        assertThat(READER.withDecimal(',').rows(file)).isDeepEqualTo(new double[][] {{1.5}, {2.25}});
        assertThat(READER.withDelimiter(',').rows(file)).isDeepEqualTo(new double[][] {{1, 5}, {2, 25}});
        assertThat(READER.withDelimiter(',').withHeader(true).column(file, "5")).containsExactly(25);
        assertThat(READER.withDelimiter(',').withSkip(1).column(file, "1")).containsExactly(2);
        assertThat(READER.withEncoding(Charset.forName("windows-1251"))
                        .column(file("\u0436\n4\n".getBytes("windows-1251")), "\u0416"))
                .containsExactly(4);
    }

    @Test
    void readsWhatOtherProgramsWrite() throws IOException {
        assertThat(READER.column(file("A report\n\"\"\nx\n5\n7\n"), "x")).containsExactly(5, 7);
        assertThat(READER.column(file("\"a\" \"b\"\n\"1\" 5 6\n\"2\" 7 8\n"), "b"))
                .containsExactly(6, 8);
        assertThat(READER.column(file(",0,1\n0,5,6\n1,7,8\n"), "0")).containsExactly(5, 7);
        assertThat(READER.column(file("# t x\n0 5\n1 7\n"), "x")).containsExactly(5, 7);
        assertThat(READER.column(file("who;x\n\"a;\nb\";1.234,5\nc;\u22122\n"), "x"))
                .containsExactly(1234.5, -2);
    }

    @Test
    void writtenRowsReadBackExactlyAndTextIsNoFormula(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("out.csv");
        CsvFile.write(file, List.of("=name", "x"), rows -> rows.add("@a,b", -0.1 - 0.2));
        assertThat(file).hasContent("'=name,x\n\"'@a,b\",-0.30000000000000004\n");
        assertThatThrownBy(() -> CsvFile.write(file, List.of("x"), rows -> rows.add(Math.toIntExact(1L << 40))))
                .isInstanceOf(ArithmeticException.class);
        assertThat(READER.column(file, "x")).containsExactly(-0.1 - 0.2);
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static Path file(String text) throws IOException {
        return file(text.getBytes(StandardCharsets.UTF_8));
    }

    private static Path file(byte[] bytes) throws IOException {
        Path file = Files.createTempFile("table", ".csv");
        file.toFile().deleteOnExit();
        return Files.write(file, bytes);
    }
}
