package dev.discern.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.discern.testing.Copies;
import java.util.List;
import org.junit.jupiter.api.Test;

class VehicleTest {
    private static final VehicleExample VEHICLE = VehicleExample.withDefaults();

    @Test
    void agreesWithRunsOfTheRealFilter() {
        var other = VEHICLE.withWhiteNoise(false)
                .withTiming(0.4, 0.02)
                .withAcceleration(-1, 0.3)
                .withLag(8, 0.7)
                .withWidth(2.5)
                .withBlur(0.1, 0.03)
                .withSigma(0.5)
                .withSpeed(20)
                .withProcessNoise(1)
                .withDegree(4);
        for (VehicleExample vehicle : List.of(VEHICLE, Copies.serialized(other))) {
            assertThat(VehicleRuns.deviations(vehicle, 4000))
                    .hasSize(4)
                    .allSatisfy((name, errors) -> assertThat(errors).as(name).isLessThan(4));
        }
    }

    @Test
    void followsThePapersEquations() {
        var plain = VEHICLE.withTiming(0.5, 0)
                .withAcceleration(2, 0)
                .withLag(1.5, 0)
                .withBlur(0.1, 0)
                .compute(2);
        double push = 2 * Math.exp(-1.0 / 18);
        assertThat(plain.stage(1).state().mean())
                .containsExactly(new double[] {5 + push / 8, 10 + push / 2}, within(1e-14));
        // The first measurement is 0.1 · 10 too far, and the gain is 4 / 5.
        assertThat(plain.stage(0).mean(0)).isCloseTo(-0.8, within(1e-15));
        assertThat(plain.stage(1).sources(0).firstOrder(TrackingError.Noise.MEASUREMENT))
                .isCloseTo(1, within(1e-15));
    }

    @Test
    void convergesWithTheDegree() {
        assertThat(VehicleRuns.sdGap(4, 8)).isLessThan(1e-3);
    }

    @Test
    void refusesBadSettings() {
        assertThat(VEHICLE.toString()).contains("degree=6");
        Cases.refused("below the time step", () -> VEHICLE.withTiming(1, 1));
        Cases.refused("stages is -1", () -> VEHICLE.compute(-1));
        Cases.refused("degree is 0", () -> VEHICLE.withDegree(0));
    }
}
