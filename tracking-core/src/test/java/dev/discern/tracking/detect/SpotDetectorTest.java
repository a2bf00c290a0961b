package dev.discern.tracking.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpotDetectorTest {
    private static final SpotDetector DETECTOR = SpotDetector.of(1.5);

    @Test
    void centresBrightAndDarkSpotsOnASlope() {
        var random = new Random(1);
        Matrix slope = Matrix.generate(96, 96, (y, x) -> 100 + 0.05 * x - 0.03 * y);
        for (int trial = 0; trial < 10; trial++) {
            double x = random.nextDouble(8, 88);
            double y = random.nextDouble(8, 88);
            Matrix image = Pictures.noisy(slope.plus(Pictures.blob(96, x, y, 200, 1.5)), 0.5, random);
            List<Spot> spots = DETECTOR.detect(image);
            assertThat(spots).hasSize(1);
            assertThat(Math.hypot(spots.get(0).x() - x, spots.get(0).y() - y)).isLessThan(0.03);
            assertThat(DETECTOR.withDark(true).detect(image.times(-1))).isEqualTo(spots);
            assertThat(DETECTOR.withDark(true).detect(image)).isEmpty();
        }
    }

    /** Smoothing halves a matched Gaussian's height, and divides white noise by 2 √π SD. */
    @Test
    void heightAndSnrAreTheMatchedFilters() {
        Matrix image = Pictures.noisy(Pictures.blob(200, 90, 110, 100, 1.5), 1, new Random(2));
        for (double scale : new double[] {1e-200, 1, 1e200}) {
            Spot spot = Copies.serialized(DETECTOR.withTileSide(200))
                    .detect(image.times(scale))
                    .get(0);
            assertThat(spot.height() / scale).isCloseTo(50, within(1.0));
            assertThat(spot.snr()).isCloseTo(50 * 2 * Math.sqrt(Math.PI) * 1.5, within(15.0));
        }
    }

    @Test
    void judgesEachSpotByTheNoiseAroundIt() {
        var random = new Random(3);
        Matrix noise = Matrix.generate(256, 256, (y, x) -> Math.pow(20, x / 255.0) * random.nextGaussian());
        List<Spot> spots = DETECTOR.detect(
                noise.plus(Pictures.blob(256, 30, 100, 6, 1.5)).plus(Pictures.blob(256, 230, 100, 6, 1.5)));
        assertThat(spots).hasSize(1);
        assertThat(spots.get(0).x()).isCloseTo(30, within(1.0));
    }

    @Test
    void copesWithoutNoise() {
        assertThat(DETECTOR.detect(Matrix.generate(70, 70, (y, x) -> 0.1))).isEmpty();
        assertThat(DETECTOR.detect(Matrix.identity(1))).isEmpty();
        Matrix square = Matrix.generate(40, 40, (y, x) -> x / 2 == 5 && y / 2 == 9 ? 1 : 0);
        assertThat(DETECTOR.detect(square)).singleElement().satisfies(spot -> {
            assertThat(spot.x()).isCloseTo(10.5, within(1e-3));
            assertThat(spot.y()).isCloseTo(18.5, within(1e-3));
        });
        assertThat(DETECTOR.withNoiseFloor(0.3).detect(square)).isEmpty();
        assertThat(DETECTOR.detect(Pictures.blob(64, 20, 30, 9, 1.5).plus(Pictures.blob(64, 27, 30, 5, 1.5))))
                .extracting(spot -> Math.round(spot.x()))
                .containsExactly(20L, 27L);
        assertThat(DETECTOR.detect(Pictures.blob(64, 0, 63, 9, 1.5))).hasSize(1);
    }

    @Test
    void refusesBadInput() {
        assertThatThrownBy(() -> SpotDetector.of(Double.NaN)).hasMessageContaining("spotSd is NaN");
        assertThatThrownBy(() -> DETECTOR.withThreshold(0)).hasMessageContaining("threshold is 0");
        assertThatThrownBy(() -> DETECTOR.withTileSide(7)).hasMessageContaining("pixels is 7");
        assertThatThrownBy(() -> DETECTOR.withNoiseFloor(-1)).hasMessageContaining("sd is -1");
        assertThat(new Spot(1, 2, 3, 4)).hasToString("Spot[x=1, y=2, height=3, snr=4]");
    }
}
