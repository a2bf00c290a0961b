package dev.discern.tracking.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import dev.discern.tracking.simulate.FrameSimulator;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FrameRegistrationTest {
    private static final FrameRegistration REGISTRATION = FrameRegistration.withDefaults();
    private static final FrameSimulator CAMERA = FrameSimulator.of(128, 128);

    /** Plane waves, which owe nothing to the simulator. */
    private static Matrix waves(double dx, double dy) {
        return Matrix.generate(80, 100, (row, column) -> {
            double x = column - dx;
            double y = row - dy;
            return Math.sin(0.31 * x + 0.02 * y)
                    + Math.sin(0.13 * x + 1)
                    + Math.cos(0.01 * x - 0.27 * y)
                    + Math.sin(0.11 * y)
                    + Math.sin(0.5 * x + 0.4 * y);
        });
    }

    @Test
    void findsAndUndoesAKnownShift() {
        var shift = REGISTRATION.compute(waves(0, 0), waves(1.3, -6.75));
        assertThat(shift.x()).isCloseTo(1.3, within(1e-3));
        assertThat(shift.y()).isCloseTo(-6.75, within(1e-3));
        assertThat(shift.support()).isEqualTo(1);
        assertThat(shift.align(waves(1.3, -6.75))
                        .minus(waves(0, 0))
                        .block(10, 4, 66, 90)
                        .norm())
                .isLessThan(0.02);
        assertThat(new FrameRegistration.Result(2, -1, 1).align(waves(2, -1)).block(1, 0, 79, 98))
                .isEqualTo(waves(0, 0).block(1, 0, 79, 98));
    }

    @Test
    void errsByLessThanAFiftiethOfAPixelUnderJitterAndNoise() {
        assertThat(Pictures.shiftError(REGISTRATION, CAMERA, 20)).isLessThan(0.02);
        assertThat(Pictures.shiftError(REGISTRATION, CAMERA.withNoiseSd(0), 10)).isLessThan(0.001);
        assertThat(Pictures.shiftError(REGISTRATION.withMaxShift(20), CAMERA.withJitter(18), 10))
                .isLessThan(0.03);
    }

    @Test
    void ignoresGainOffsetAndScale() {
        for (double scale : new double[] {1e-200, 1, 1e200}) {
            var shift = REGISTRATION.compute(
                    waves(0, 0).times(scale), Pixels.less(waves(0.4, 2), 50).times(1.5 * scale));
            assertThat(new double[] {shift.x(), shift.y()}).containsExactly(new double[] {0.4, 2}, within(1e-3));
        }
    }

    @Test
    void setsBrightMovingObjectsAside() {
        assertThat(Pictures.shiftError(REGISTRATION, CAMERA.withFlux(2000).withTargetSd(1), 10))
                .isLessThan(0.04);
    }

    @Test
    void registersSparseSharpStars() {
        var stars = CAMERA.withTexture(0, 3).withTargets(12).withSpeeds(0, 0).withTargetSd(0.7);
        assertThat(Pictures.shiftError(REGISTRATION, stars.withFlux(1e5), 10)).isLessThan(0.02);
        assertThat(Pictures.shiftError(REGISTRATION, stars.withFlux(1e5).withNoiseSd(0), 5))
                .isLessThan(0.02);
        assertThat(Pictures.shiftError(REGISTRATION, stars.withFlux(500), 10)).isLessThan(0.05);
    }

    @Test
    void saysWhatItCannotKnow() {
        Matrix flat = Matrix.generate(32, 32, (y, x) -> 0.7);
        assertThat(REGISTRATION.compute(flat, flat)).hasToString("Shift[x=NaN, y=NaN, support=0]");
        assertThat(REGISTRATION.compute(waves(0, 0), Matrix.zeros(80, 100)).x()).isNaN();
        Matrix ramp = Matrix.generate(32, 32, (y, x) -> x + 2 * y);
        assertThat(REGISTRATION.compute(ramp, ramp).x()).isNaN();
        var stripes = REGISTRATION.compute(
                Matrix.generate(40, 60, (y, x) -> Math.sin(0.2 * x)),
                Matrix.generate(40, 60, (y, x) -> Math.sin(0.2 * (x - 0.5))));
        assertThat(stripes.x()).isCloseTo(0.5, within(1e-3));
        assertThat(stripes.y()).isNaN();
        assertThat(REGISTRATION
                        .withMaxShift(2)
                        .compute(waves(0, 0), waves(5, 0))
                        .x())
                .isNaN();
        var random = new Random(1);
        assertThat(REGISTRATION
                        .compute(Pictures.noise(64, 64, 1, random), Pictures.noise(64, 64, 1, random))
                        .support())
                .isLessThan(0.1);
    }

    @Test
    void measuresThroughTheGivenCorrelator() {
        Correlator late = (signal, bank) -> {
            double[] delayed = new double[signal.length];
            System.arraycopy(signal, 0, delayed, 1, signal.length - 1);
            return Correlator.digital().correlate(delayed, bank);
        };
        var registration = Copies.serialized(REGISTRATION.withBands(1).withCorrelator(late));
        assertThat(registration.compute(waves(0, 0), waves(0, 0)).x()).isCloseTo(1, within(0.1));
    }

    @Test
    void takesTheSmallestFramesAndRefusesBadInput() {
        var random = new Random(3);
        for (int i = 0; i < 100; i++) {
            assertThat(REGISTRATION
                            .compute(Pictures.noise(16, 16, 1, random), Pictures.noise(16, 16, 1, random))
                            .support())
                    .isBetween(0.0, 1.0);
        }
        assertThatThrownBy(() -> REGISTRATION.compute(Matrix.identity(15), Matrix.identity(15)))
                .hasMessageContaining("at least 16x16");
        assertThatThrownBy(() -> REGISTRATION.compute(Matrix.identity(16), Matrix.identity(17)))
                .hasMessageContaining("frame is 17x17");
        assertThatThrownBy(() -> REGISTRATION.withMaxShift(0)).hasMessageContaining("pixels is 0");
        assertThatThrownBy(() -> new FrameRegistration.Result(1e10, 0, 0).align(Matrix.identity(3)))
                .hasMessageContaining("frame is 3x3");
        assertThat(REGISTRATION.toString()).contains("maxShift=8");
    }
}
