package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.apen.ChaoticSeries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LyapunovCommandTest {
    @TempDir
    Path folder;

    private Path save(double[] series) throws IOException {
        return Files.write(
                folder.resolve("x.txt"),
                Arrays.stream(series)
                        .mapToObj(x -> String.format(Locale.ROOT, "%.6f", x))
                        .toList());
    }

    @Test
    void choosesItsSettingsForAMapAndAFlow() throws IOException {
        JsonNode henon = Run.json("lyapunov", save(ChaoticSeries.henon(0.2, 3000)));
        assertThat(henon.fieldNames())
                .toIterable()
                .containsExactly(
                        "n",
                        "exponent",
                        "standardError",
                        "pValue",
                        "diverges",
                        "timeStep",
                        "dimension",
                        "delay",
                        "theilerWindow",
                        "fitFrom",
                        "fitTo",
                        "pairs");
        assertThat(henon.get("exponent").asDouble()).isCloseTo(0.419, withinPercentage(5));
        assertThat(henon.get("dimension").asInt()).isEqualTo(2);
        JsonNode lorenz = Run.json("lyapunov", save(ChaoticSeries.lorenz(2, 0.05, 4000)), "--time-step 0.05");
        assertThat(lorenz.get("exponent").asDouble()).isCloseTo(0.906, withinPercentage(15));
        assertThat(lorenz.get("dimension").asInt()).isEqualTo(3);
    }

    @Test
    void takesSettingsAndWritesTheCurve() throws IOException {
        Path out = folder.resolve("curve.csv");
        Path plot = folder.resolve("curve.svg");
        JsonNode json = Run.json(
                "lyapunov",
                save(ChaoticSeries.logistic(4, 0.2, 1000)),
                "--dimension 1 --delay 1 --theiler-window 3 --fit-from 1 --fit-to 4 --out",
                out,
                "--plot",
                plot);
        assertThat(json.get("exponent").asDouble()).isCloseTo(Math.log(2), withinPercentage(5));
        assertThat(json.get("theilerWindow").asInt()).isEqualTo(3);
        assertThat(Files.readAllLines(out))
                .startsWith("time,divergence,fitted")
                .filteredOn(line -> !line.endsWith(","))
                .hasSize(5);
        assertThat(plot).content().contains("<svg");
    }

    @Test
    void aCycleIsSaidToShowNoChaos() throws IOException {
        assertThat(Run.of("lyapunov", save(ChaoticSeries.logistic(3.2, 0.2, 200)))
                        .out())
                .contains("no chaos");
    }

    @Test
    void badInputIsNamed() throws IOException {
        assertThat(Run.refusal("lyapunov", save(new double[99]))).contains("x.txt", "99 samples");
        assertThat(Run.refusal("lyapunov", save(new double[100]))).contains("x.txt", "constant");
        Path file = save(ChaoticSeries.henon(0, 200));
        assertThat(Run.refusal("lyapunov", file, "--time-step 0")).contains("--time-step is 0");
        assertThat(Run.refusal("lyapunov", file, "--fit-to 3")).contains("both");
        assertThat(Run.refusal("lyapunov", file, "--fit-from 3 --fit-to 150")).contains("--fit-to is 150");
        assertThat(Run.refusal("lyapunov", file, "--dimension 4 --delay 50")).contains("--dimension 4 and --delay 50");
        assertThat(Run.refusal("lyapunov", file, "--theiler-window 90")).contains("--theiler-window is 90");
    }
}
