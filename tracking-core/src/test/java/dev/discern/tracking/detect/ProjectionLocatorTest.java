package dev.discern.tracking.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.testing.Copies;
import dev.discern.tracking.simulate.StrokeLetters;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProjectionLocatorTest {
    private static final Matrix LETTER = StrokeLetters.of('C');
    private static final ProjectionLocator LOCATOR = ProjectionLocator.of(LETTER);

    @Test
    void threeProjectionsLocateFourObjectsThatShareRowsAndColumns() {
        int[][] places = {{0, 10}, {0, 70}, {45, 10}, {80, 52}};
        var found = Copies.serialized(LOCATOR.withAngles(0, Math.PI / 2, Math.PI / 4))
                .locate(Pictures.placed(LETTER, 128, places));
        assertThat(found.positions())
                .isDeepEqualTo(new double[][] {{15.5, 25.5}, {15.5, 85.5}, {60.5, 25.5}, {95.5, 67.5}});
        assertThat(Copies.serialized(found)).hasToString("Locations[objects=4, layouts=1, unique=true, residual=0]");
    }

    @Test
    void twoProjectionsLeaveEveryPairingOpen() {
        var two = LOCATOR.withAngles(0, Math.PI / 2);
        int[][] places = {{0, 10}, {30, 70}, {75, 40}};
        var found = two.locate(Pictures.placed(LETTER, 128, places));
        assertThat(found.isUnique()).isFalse();
        assertThat(found.layouts()).hasSize(6).anyMatch(layout -> Pictures.areAt(layout, places));
        int[][] many =
                IntStream.range(0, 7).mapToObj(k -> new int[] {14 * k, 14 * k}).toArray(int[][]::new);
        assertThat(two.locate(Pictures.placed(LETTER, 128, many)).layouts()).hasSize(200);
    }

    /** Alternate corners of an octagon have the same four projections, and the paper asks for only three. */
    @Test
    void reportsFourObjectsThatFourProjectionsCannotLocate() {
        int[][] even = {{30, 0}, {90, 30}, {60, 90}, {0, 60}};
        int[][] odd = {{60, 0}, {90, 60}, {30, 90}, {0, 30}};
        Matrix image = Pictures.placed(LETTER, 128, even);
        var found = LOCATOR.locate(image);
        assertThat(found.isUnique()).isFalse();
        assertThat(found.layouts())
                .hasSize(2)
                .anyMatch(layout -> Pictures.areAt(layout, even))
                .anyMatch(layout -> Pictures.areAt(layout, odd));
        var settled = LOCATOR.withAngles(0, Math.PI / 2, 0.5).locate(image);
        assertThat(settled.isUnique()).isTrue();
        assertThat(Pictures.areAt(settled.positions(), even)).isTrue();
    }

    @Test
    void countsAndLocatesRandomLayoutsInNoise() {
        var random = new Random(1);
        for (int count = 0; count < 20; count++) {
            int[][] places = Pictures.places(count % 5, random);
            var found = LOCATOR.locate(Pictures.noisy(Pictures.placed(LETTER, 128, places), 0.05, random));
            assertThat(Pictures.areAt(found.positions(), places))
                    .as(Arrays.deepToString(places))
                    .isTrue();
        }
    }

    @Test
    void aWrongCountShowsInTheResidual() {
        Matrix image = Pictures.placed(LETTER, 128, new int[] {0, 10}, new int[] {60, 90});
        assertThat(LOCATOR.locate(image, 2).residual()).isZero();
        assertThat(LOCATOR.locate(image, 3).residual()).isGreaterThan(0.3);
        assertThat(LOCATOR.locate(Matrix.zeros(40, 40)).residual()).isNaN();
        Correlator deaf = (signal, bank) -> Correlator.digital().correlate(new double[signal.length], bank);
        assertThat(LOCATOR.withCorrelator(deaf).locate(image).residual()).isEqualTo(1);
    }

    @Test
    void refusesBadInput() {
        assertThatThrownBy(() -> ProjectionLocator.of(Matrix.zeros(3, 3))).hasMessageContaining("template is blank");
        assertThatThrownBy(() -> LOCATOR.locate(LETTER, 13)).hasMessageContaining("count is 13");
        assertThatThrownBy(() -> LOCATOR.locate(LETTER.times(100)))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("more than 12");
        assertThat(LOCATOR.toString()).contains("angles=[0, 1.5708");
    }
}
