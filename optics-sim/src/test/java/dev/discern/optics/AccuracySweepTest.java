package dev.discern.optics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.discern.testing.Copies;
import org.junit.jupiter.api.Test;

class AccuracySweepTest {
    private static final AccuracySweep SMALL =
            AccuracySweep.withDefaults().withSize(0.02).withBits(12, 2).withPowers(1e-2);

    @Test
    void idealDevicesScoreAsTheirTwins() {
        for (var task : AccuracySweep.Task.values()) {
            var result = SMALL.withHardware(OpticalHardware.ideal())
                    .withBits(24)
                    .withPowers()
                    .compute(task);
            assertThat(result.scoresByBits()[0]).as("%s", task).isCloseTo(result.digital(), within(1e-5));
            assertThat(result.leastBits()).hasValue(24);
            assertThat(result.leastPower()).isEmpty();
        }
    }

    @Test
    void findsTheLeastAccuracyOnAnyNumberOfThreads() {
        var sweep = Copies.serialized(SMALL.withPowers(1e-2, 1e-14).withSeed(1));
        int[] runs = {0};
        var result = Copies.serialized(sweep.compute(AccuracySweep.Task.ASSOCIATION_ERROR, () -> runs[0]++));
        assertThat(runs[0]).isEqualTo(4);
        assertThat(result.bits()).containsExactly(2, 12);
        assertThat(result.powers()).containsExactly(1e-14, 1e-2);
        assertThat(result.scoresByBits()[0]).isGreaterThan(result.limit());
        assertThat(result)
                .hasToString("AccuracySweep.Result[task=ASSOCIATION_ERROR, digital=0, leastBits=12, leastPower=0.01]");
        assertThat(sweep.withParallel(false).compute(result.task()).scoresByPower())
                .isEqualTo(result.scoresByPower());
        assertThat(sweep.withBits(2)
                        .withPowers(1e-14)
                        .compute(AccuracySweep.Task.LETTERS_TIME_INTEGRATING)
                        .toString())
                .contains("leastBits=none, leastPower=none");
        assertThat(sweep.toString()).contains("bits=[2, 12]");
        assertThatIllegalArgumentException().isThrownBy(() -> sweep.withBits(0));
    }
}
