package dev.discern.novelty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("study")
class NoveltyStudyTest {
    @ParameterizedTest
    @CsvSource({"100, 20", "1000, 20", "300, 400"})
    void falseAlarms(int count, int length) {
        NoveltyFilter pca = NoveltyFilter.fixedRank(3).withRunningMean(true);
        double[] stream = ControlLimitsTest.alarms(pca::fit, 200, count, length, 0.01);
        double[] batch = ControlLimitsTest.alarms(pca::fitBatch, 200, count, length, 0.01);
        System.out.printf(
                "| %d frames of %d values | %.2f%% | %.2f%% | %.2f%% | %.2f%% |%n",
                count, length, 100 * stream[0], 100 * stream[1], 100 * batch[0], 100 * batch[1]);
        assertThat(stream).containsExactly(new double[] {0.01, 0.01}, within(0.005));
        assertThat(batch).containsExactly(new double[] {0.01, 0.01}, within(0.005));
    }

    @Test
    void orthonormality() {
        var model = NoveltyFilter.fixedRank(10).start();
        double worst = 0;
        for (double[] frame : Streams.factors(1, 100_000, 128, 6, 100, 4)) {
            model.update(frame);
            worst = model.frames() % 7 == 5 ? Math.max(worst, Streams.skew(model)) : worst;
        }
        System.out.printf("largest entry of U'U - I over 100,000 updates: %.1e%n", worst);
        assertThat(worst).isLessThan(1e-10);
    }
}
