package dev.discern.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("study")
class VehicleStudyTest {
    @Test
    void agreesWithManyRunsOfTheRealFilter() {
        var deviations = VehicleRuns.deviations(VehicleExample.withDefaults(), 200_000);
        System.out.println("Largest deviations from 200,000 runs, in standard errors: " + deviations);
        assertThat(deviations.values()).hasSize(4).allMatch(errors -> errors < 4);
    }

    @Test
    void theSdConverges() {
        for (int degree = 2; degree <= 6; degree++) {
            double gap = VehicleRuns.sdGap(degree, 14);
            System.out.println("Degree " + degree + " against 14, largest relative error of an SD: " + gap);
            assertThat(gap).isLessThan(degree < 4 ? 0.1 : 1e-3);
        }
    }
}
