package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.chaos.StageError;
import dev.discern.chaos.VehicleExample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrackingErrorCommandTest {
    @TempDir
    Path folder;

    @Test
    void theDefaultsAreTheLibrarysAndRunsAgree() {
        JsonNode json = Run.json("tracking-error --monte-carlo 4000");
        StageError error = VehicleExample.withDefaults()
                .compute(50)
                .stage(json.get("stage").asInt());
        assertThat(json.get("sd").asDouble()).isEqualTo(error.sd(0));
        assertThat(json.at("/total/lag").asDouble()).isEqualTo(error.sources(0).total(2));
        assertThat(json.at("/monteCarlo/mean").asDouble())
                .isCloseTo(error.mean(0), within(4 * error.sd(0) / Math.sqrt(4000)));
        assertThat(json.at("/monteCarlo/exceedance").asDouble())
                .isCloseTo(json.get("exceedance").asDouble(), within(2 / Math.sqrt(4000)));
    }

    @Test
    void everyOptionReachesTheModel() throws IOException {
        Path csv = folder.resolve("stages.csv");
        Path png = folder.resolve("error.png");
        JsonNode json = Run.json(
                "tracking-error --stages 3 --stage 2 --time-step 1 --timing-spread 0.2 --acceleration 3",
                "--acceleration-sd 0.5 --lag 2 --lag-sd 0.3 --width 1.5 --blur 0.4 --blur-spread 0.1 --sigma 0.7",
                "--speed 6 --process-noise 0.9 --degree 2 --bound 2 --constant-noise --out",
                csv,
                "--plot",
                png);
        StageError error = VehicleExample.withDefaults()
                .withTiming(1, 0.2)
                .withAcceleration(3, 0.5)
                .withLag(2, 0.3)
                .withWidth(1.5)
                .withBlur(0.4, 0.1)
                .withSigma(0.7)
                .withSpeed(6)
                .withProcessNoise(0.9)
                .withDegree(2)
                .withWhiteNoise(false)
                .compute(3)
                .stage(2);
        assertThat(json.get("exceedance").asDouble())
                .isEqualTo(error.exceedance(0, 2).value());
        assertThat(json.at("/firstOrder/noise").asDouble())
                .isEqualTo(error.sources(0).firstOrder(4));
        List<String> lines = Files.readAllLines(csv);
        assertThat(lines)
                .hasSize(4)
                .startsWith("stage,mean,sd,filterSd,velocityMean,velocitySd,exceedance,exceedanceError,"
                        + "timing,acceleration,lag,blur,noise");
        assertThat(Double.parseDouble(lines.get(3).split(",", -1)[5])).isEqualTo(error.sd(1));
        assertThat(png).isNotEmptyFile();
    }

    @Test
    void saysWhenTheDegreeIsTooLow() {
        assertThat(Run.of("tracking-error --lag-sd 5 --width 1").out()).contains("raise --degree");
        assertThat(Run.of("tracking-error").out()).contains("exceedance").doesNotContain("raise --degree");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--stages 0",
                "--stage 50",
                "--sigma 0",
                "--timing-spread 0.5",
                "--lag NaN",
                "--degree 21",
                "--monte-carlo 1",
                "--bound -1"
            })
    void namesTheBadFlag(String flag) {
        assertThat(Run.refusal("tracking-error", flag)).contains(flag.split(" ", -1)[0] + " is");
    }
}
