package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

class ConfusionCommandTest {
    private static final String COUNTS = "confusion --hits 10 --misses 0 --false-alarms 2 --correct-rejections";

    @Test
    void givesTheMeasuresOfFourCounts() {
        JsonNode json = Run.json(COUNTS, "8 --exact --prevalence 0.2");
        assertThat(json.get("dPrime").asDouble()).isCloseTo(2.438480, within(5e-7));
        assertThat(json.get("sensitivityLow").asDouble()).isCloseTo(Math.pow(0.025, 0.1), within(1e-12));
        assertThat(json.get("pppAtPrevalence").asDouble()).isCloseTo(5.0 / 9, within(1e-12));
        assertThat(json.get("oddsRatio").isNull()).isTrue();
        assertThat(Run.json(COUNTS, "8 --correction none").get("dPrime").isNull())
                .isTrue();
    }

    @Test
    void badInputIsNamed() {
        assertThat(Run.refusal(COUNTS, "-8")).contains("--correct-rejections is -8");
        assertThat(Run.refusal(COUNTS, "8 --correction some")).contains("half-count");
        assertThat(Run.refusal(COUNTS, "8 --prevalence 2")).contains("--prevalence");
    }
}
