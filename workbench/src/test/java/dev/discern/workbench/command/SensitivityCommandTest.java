package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SensitivityCommandTest {
    private static final String INPUTS = "--input a=uniform(-1,1) --input b=normal(0,2) --output y";

    @TempDir
    Path folder;

    /** y = 1 + 3a + b + ab has the partial variances 3, 4 and 4/3. */
    private Path runs(int count) throws IOException {
        var random = new Random(1);
        var text = new StringBuilder("run,Y,b,a,fixed,noise\n");
        for (int i = 0; i < count; i++) {
            double a = 2 * random.nextDouble() - 1;
            double b = 2 * random.nextGaussian();
            text.append("r" + i + "," + (1 + 3 * a + b + a * b) + "," + b + "," + a + ",0.5," + random.nextGaussian()
                    + "\n");
        }
        return Files.writeString(folder.resolve("runs.csv"), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--seed 1", "--degree 4", "--least-squares", "--degree 3 --least-squares"})
    void findsTheIndicesOfAPolynomial(String flags) throws IOException {
        JsonNode json = Run.json("sensitivity", runs(60), INPUTS, flags);
        assertThat(Stream.of(
                                "/mean",
                                "/variance",
                                "/leaveOneOut",
                                "/firstOrder/a",
                                "/firstOrder/b",
                                "/total/a",
                                "/total/b")
                        .mapToDouble(key -> json.requiredAt(key).asDouble())
                        .toArray())
                .containsExactly(new double[] {1, 25.0 / 3, 0, 0.36, 0.48, 0.52, 0.64}, within(1e-12));
    }

    @Test
    void writesItsFilesAndWarnsOfAPoorFit() throws IOException {
        Path csv = folder.resolve("indices.csv");
        Path svg = folder.resolve("indices.svg");
        Path runs = runs(60);
        Run.json("sensitivity", runs, INPUTS, "--out", csv, "--plot", svg);
        assertThat(Files.readAllLines(csv)).hasSize(3).startsWith("input,firstOrder,total");
        assertThat(svg).content().contains("<svg");
        assertThat(Run.of("sensitivity", runs, "--input a=uniform(-1,1) --output noise")
                        .out())
                .contains("predicts poorly");
        assertThat(Run.json("sensitivity", runs, "--input a=uniform(-1,1) --output fixed --plot", svg)
                        .at("/total/a")
                        .isNull())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a=Uniform(-pi,+PI)|uniform(-3.14159, 3.14159)", "x=1 = beta( 2, 3 )|beta(2, 3, 0, 1)",
                        "a=beta(2,3,-1,1e1)|beta(2, 3, -1, 10)",
                "a=gamma(2,.5)|gamma(2, 0.5)", "a=exponential(4)|exponential(4)", "a=lognormal(0,1)|logNormal(0, 1)"
            })
    void readsEveryDistribution(String text, String expected) {
        assertThat(DeclaredInput.parse(text).distribution()).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--input a|write a column",
                "--input a=cauchy(0,1)|must be uniform(",
                "--input a=normal(0,x)|'x' is not a number",
                "--input a=normal(0,-1)|--input 'a=normal(0,-1)': sd is -1",
                "--input a=uniform(0,0.1)|line 2, column 4",
                "--input z=normal(0,1)|no column",
                "--input y=normal(0,9)|twice",
                "--input fixed=normal(0,1)|same in every run",
                "--input a=normal(0,1) --degree 0|--degree 0",
                "--input a=normal(0,1) --degree 70 --least-squares|71 terms"
            })
    void refusesBadInput(String flags, String cause) throws IOException {
        assertThat(Run.refusal("sensitivity", runs(60), flags, "--output y")).contains(cause);
    }

    @Test
    void refusesTooFewRuns() throws IOException {
        assertThat(Run.refusal("sensitivity", runs(4), INPUTS)).contains("runs.csv", "4 runs");
    }
}
