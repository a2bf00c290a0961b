package dev.discern.novelty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredStateTest {
    private static final NoveltyFilter CENTRED = NoveltyFilter.fixedRank(3).withRunningMean(true);

    /**
     * Format 1, as users have stored it: never change these numbers. The frames were the 2 × 2 images (1, 2, 3, 4) plus
     * 6, -6, 0 and 0 times the first eigenimage and 0, 0, 2 and -2 times the second.
     */
    private static double[][] format1() {
        return new double[][] {
            {1, 4, 2, 4, 4, 0, 4, 4, 3, 2, 0.25, 0.5}, {1, 2, 3, 4}, {18, 2}, {0.6, 0.8, 0, 0}, {0, 0, -1, 0}
        };
    }

    @Test
    void continuesFromFormat1() {
        NoveltyModel model = CENTRED.restore(format1());
        assertThat(model.state()).isDeepEqualTo(format1());
        assertThat(model.mean()).isEqualTo(Matrix.of(2, 2, 1, 2, 3, 4));
        // Student's t with one degree of freedom has its upper quartile at 1, and F(2, 2) its upper tenth at 9.
        assertThat(model.residualLimit(0.25)).isCloseTo(Math.pow(2 + Math.sqrt(0.75), 3), within(1e-6));
        assertThat(model.tSquaredLimit(0.1)).isCloseTo(45, within(1e-6));
        assertThat(model.score(new double[] {4, 6, 4, 4}).tSquared()).isCloseTo(25.0 / 18 + 0.5, within(1e-12));

        NoveltyStep step = model.update(Matrix.of(2, 2, 1, 2, 3, 9));
        assertThat(step.score().residual()).isCloseTo(25, within(1e-12));
        assertThat(model.eigenvalues()).containsExactly(new double[] {14.4, 4, 1.6}, within(1e-12));
        assertThat(model.mean()).isEqualTo(Matrix.of(2, 2, 1, 2, 3, 5));
        assertThat(model.eigenimage(1).get(1, 1)).isCloseTo(1, within(1e-12));
        assertThat(model.state()[0]).startsWith(1, 4, 2, 5, 5, 0, 5, 5, 4);
    }

    @Test
    void continuesFromFormat1WithoutAMean() {
        double[][] state = {{1, 2, 0, 10, 1, 9, 1, 1, 9, 0, 0, 0.25}, {}, {25}, {0.6, 0.8}};
        NoveltyModel model = NoveltyFilter.withDefaults().restore(state);
        assertThat(model.update(new double[] {6, 8}).isSettled()).isTrue();
        assertThat(model.update(new double[] {-8, 6}).novelty()).isCloseTo(1, within(1e-12));
        assertThat(model.eigenvalues()).containsExactly(new double[] {50, 12.5}, within(1e-12));
    }

    @Property(seed = "1", tries = 40)
    void continuesWithTheSameBits(@ForAll long seed, @ForAll @IntRange(max = 40) int stop, @ForAll boolean centred) {
        var filter = NoveltyFilter.withDefaults()
                .withThreshold(0.002)
                .withCapacity(0.999)
                .withHalfLife(15)
                .withSettlingFrames(2)
                .withRunningMean(centred);
        double[][] frames = Streams.factors(seed, 60, 21, 5, 10, 0.3);
        NoveltyModel original = filter.start();
        Arrays.stream(frames, 0, stop).forEach(original::update);
        double[][] state = original.state();
        List<NoveltyModel> copies = List.of(filter.restore(state), Copies.serialized(original));
        Arrays.stream(state).forEach(row -> Arrays.fill(row, Double.NaN));
        for (int i = stop; i < frames.length; i++) {
            double novelty = original.update(frames[i]).novelty();
            for (NoveltyModel copy : copies) {
                assertThat(copy.update(frames[i]).novelty()).isEqualTo(novelty);
            }
        }
        copies.forEach(copy -> assertThat(copy.state()).isDeepEqualTo(original.state()));
    }

    @Test
    void opensAStateKeptInSinglePrecision() {
        double[][] state = CENTRED.fit(Streams.factors(1, 30, 50, 3, 0, 1)).state();
        Arrays.stream(state).forEach(row -> Arrays.setAll(row, i -> (float) row[i]));
        assertThat(Streams.skew(CENTRED.restore(state))).isLessThan(1e-14);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 2, (format) is 2",
        "0, 1, 6, length of state[1]",
        "0, 2, 3, (width) is 3",
        "0, 3, 4.5, whole number",
        "0, 4, 5, (frames learned)",
        "0, 5, 1, since the last learned",
        "0, 6, 0, sum of weights",
        "0, 7, NaN, squared weights",
        "0, 10, -1, variance",
        "1, 2, NaN, state[1][2]",
        "2, 1, 19, state[2][1]",
        "2, 1, 0, state[2][1]",
        "3, 0, 0.7, state[3] and state[3]",
        "4, 0, 1e-4, state[3] and state[4]",
        "4, 3, Infinity, state[4][3]"
    })
    void refusesADamagedNumber(int row, int column, double value, String message) {
        double[][] state = format1();
        state[row][column] = value;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CENTRED.restore(state))
                .withMessageContaining(message);
    }

    @Test
    void refusesMissingPartsAndOptionsThatWouldLoseSome() {
        for (int row = 0; row < 5; row++) {
            double[][] cut = Arrays.copyOf(format1(), row);
            assertThatIllegalArgumentException().isThrownBy(() -> CENTRED.restore(cut));
            for (double[] wrong : new double[][] {null, {}, {1}}) {
                double[][] state = format1();
                state[row] = wrong;
                assertThatIllegalArgumentException().isThrownBy(() -> CENTRED.restore(state));
            }
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CENTRED.withRunningMean(false).restore(format1()))
                .withMessageContaining("withRunningMean(true)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CENTRED.withMaxRank(1).restore(format1()))
                .withMessageContaining("cap, 1");
    }
}
