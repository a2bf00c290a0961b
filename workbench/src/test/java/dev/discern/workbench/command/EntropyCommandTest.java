package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.apen.ApproximateEntropy;
import dev.discern.apen.FractionalNoise;
import dev.discern.apen.SampleEntropy;
import dev.discern.apen.Tolerance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntropyCommandTest {
    @TempDir
    Path folder;

    @Test
    void givesThePublishedValueForACosine() throws IOException {
        Path file = Files.write(
                folder.resolve("cos.txt"),
                IntStream.range(0, 100)
                        .mapToObj(k -> "" + Math.cos(30.0 * k / 99))
                        .toList());
        JsonNode json = Run.json("entropy", file, "--r-absolute 0.2");
        assertThat(json.fieldNames()).toIterable().containsExactly("n", "m", "r", "apen", "sampen");
        assertThat(json.get("sampen").asDouble()).isCloseTo(0.27672305866206, within(1e-13));
        assertThat(Run.of("entropy", file, "--r-absolute 0.2").out()).contains("sampen  0.276723");
    }

    @Test
    void anUndefinedValueIsNullAndIsExplained() throws IOException {
        Path file = Files.writeString(folder.resolve("ramp.txt"), "1\n2\n3\n4\n5\n");
        assertThat(Run.json("entropy", file).get("sampen").isNull()).isTrue();
        assertThat(Run.of("entropy", file).out()).contains("undefined", "raise --r");
    }

    private Path save(double[] series) throws IOException {
        return Files.write(
                folder.resolve("series.txt"),
                Arrays.stream(series).mapToObj(Double::toString).toList());
    }

    @ParameterizedTest
    @CsvSource({"--r 0.3, 3", "--r 0.3 --fixed-r, 1", "--r-absolute 0.3, 250"})
    void eachRowIsTheBatchCallOnItsWindow(String option, int step) throws IOException {
        double[] x = FractionalNoise.of(0.8).noise(3300, 1);
        Tolerance tolerance = option.contains("absolute")
                ? Tolerance.absolute(0.3)
                : option.contains("fixed") ? Tolerance.ofSd(0.3).fixedFrom(x) : Tolerance.ofSd(0.3);
        Path out = folder.resolve("rows.csv");
        JsonNode json =
                Run.json("entropy", save(x), option, "--m 1 --window 40 --time-step 0.5 --step", step, "--out", out);
        List<String> lines = Files.readAllLines(out);
        assertThat(lines.get(0)).isEqualTo("sample,apen,sampen,rate");
        assertThat(lines.get(1)).startsWith("40,").endsWith(",");
        assertThat(json.get("rows").asInt()).isEqualTo(3260 / step + 1).isEqualTo(lines.size() - 1);
        assertThat(json.get("r").isNull()).isEqualTo(option.equals("--r 0.3"));
        double before = Double.NaN;
        for (int row = 1; row < lines.size(); row++) {
            int end = 40 + (row - 1) * step;
            double[] part = Arrays.copyOfRange(x, end - 40, end);
            double apen = ApproximateEntropy.withDefaults()
                    .withDimension(1)
                    .withTolerance(tolerance)
                    .compute(part)
                    .value();
            double sampen = SampleEntropy.withDefaults()
                    .withDimension(1)
                    .withTolerance(tolerance)
                    .compute(part)
                    .value();
            double[] cells = Arrays.stream(lines.get(row).split(",", -1))
                    .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                    .toArray();
            assertArrayEquals(new double[] {end, apen, sampen, (apen - before) / step / 0.5}, cells, 1e-12);
            before = apen;
        }
    }

    @Test
    void multiscaleStartsWithTheSampleEntropyAndBothModesDraw() throws IOException {
        Path file = save(FractionalNoise.of(0.5).noise(1000, 2));
        Path out = folder.resolve("scales.csv");
        Path plot = folder.resolve("plot.svg");
        JsonNode json = Run.json("entropy", file, "--multiscale 4 --out", out, "--plot", plot);
        assertThat(json.get("multiscale")).hasSize(4).first().isEqualTo(json.get("sampen"));
        assertThat(Files.readAllLines(out)).hasSize(5).startsWith("scale,sampen", "1," + json.get("sampen"));
        assertThat(plot).content().contains("<svg");
        Files.delete(plot);
        assertThat(Run.json("entropy", file, "--window 10 --step 2147483647 --plot", plot)
                        .get("rows")
                        .asInt())
                .isOne();
        assertThat(plot).content().contains("<svg");
    }

    @ParameterizedTest
    @CsvSource({
        "--window 3, --window is 3",
        "--window 21, 20 samples",
        "--window 5 --step 0, --step is 0",
        "--step 2, need --window",
        "--out rows.csv, need --window or",
        "--multiscale 6, --multiscale 5 at most",
        "--multiscale 0, --multiscale is 0",
        "--window 5 --multiscale 2, not both"
    })
    void optionsThatDoNotFitAreNamed(String options, String message) throws IOException {
        assertThat(Run.refusal("entropy", save(new double[20]), options)).contains(message);
    }

    @Test
    void badInputIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("two.csv"), "a,b\n1,2\n3,NA\n5,6\n");
        assertThat(Run.refusal("entropy", file)).contains("--column", "\"a\"");
        assertThat(Run.refusal("entropy", file, "--column B")).contains("two.csv, line 3, column 2", "missing");
        assertThat(Run.refusal("entropy", file, "--column a")).contains("3 samples");
        assertThat(Run.refusal("entropy", file, "--r 1 --r-absolute 1")).contains("not both");
        assertThat(Run.refusal("entropy", file, "--r NaN")).contains("--r is NaN");
        assertThat(Run.refusal("entropy", folder.resolve("absent"))).contains("no such file");
    }
}
