package dev.discern.novelty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.discern.linalg.Matrix;
import dev.discern.testing.Copies;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoveltyModelTest {
    private static final NoveltyFilter ALL =
            NoveltyFilter.withDefaults().withThreshold(0).withCapacity(1);

    @Test
    void reproducesFigure2() {
        // Two frames with the printed inner products, which the paper divides by 2.
        Matrix root =
                Matrix.of(2, 2, 36772008, 36772052, 36772052, 36838816).times(2).cholesky();
        var model = NoveltyFilter.withDefaults()
                .withThreshold(0.002)
                .withCapacity(0.95)
                .start();
        NoveltyStep first = model.update(root.row(0));
        assertThat(first.novelty()).isEqualTo(1);
        assertThat(first.fractions()).containsExactly(1);
        assertThat(model.eigenvalues()[0]).isCloseTo(73544016, within(1e-6));
        NoveltyStep second = model.update(root.row(1));
        assertThat(second.novelty()).isCloseTo(0.001811, within(5e-7));
        assertThat(second.learned()).isFalse();

        // Frame 4's energy is not printed; this takes frame 1's.
        double norm = root.get(0, 0);
        NoveltyStep fourth = model.update(new double[] {norm * Math.sqrt(1 - 0.002498), norm * Math.sqrt(0.002498)});
        assertThat(fourth.learned()).isTrue();
        assertThat(fourth.fractions()).containsExactly(new double[] {0.999375, 0.000625}, within(5e-7));
        assertThat(fourth.rank()).isEqualTo(1);
    }

    @Property(seed = "1", tries = 40)
    void followsTable1(@ForAll long seed, @ForAll boolean fixedRank, @ForAll @IntRange(min = 1, max = 8) int cap) {
        var random = new Random(seed);
        double threshold = fixedRank ? 0 : Math.pow(10, -1 - 4 * random.nextDouble());
        double capacity = fixedRank ? 1 : 1 - Math.pow(10, -1 - 5 * random.nextDouble());
        var filter = fixedRank
                ? NoveltyFilter.fixedRank(cap)
                : ALL.withThreshold(threshold).withCapacity(capacity).withMaxRank(cap);
        var model = filter.start();
        var plain = new Streams.Table1();
        for (double[] frame : Streams.factors(seed, 50, 37, 6, 20, 0.2)) {
            assertThat(model.filter(frame).filtered().row(0)).containsExactly(plain.filtered(frame), within(1e-6));
            NoveltyStep step = model.update(frame);
            assertThat(step.novelty()).isCloseTo(plain.update(frame, threshold, capacity, cap), within(1e-9));
            assertThat(step.rank()).isEqualTo(plain.images.size());
            assertThat(model.learnedFrames()).isEqualTo(plain.updates);
            if (step.learned()) {
                assertThat(step.fractions()).containsExactly(plain.fractions, within(1e-10));
            }
        }
    }

    @Property(seed = "2", tries = 60)
    void streamAndBatchEqualTheSvdOfTheWeightedFrames(
            @ForAll long seed,
            @ForAll @IntRange(min = 4, max = 25) int count,
            @ForAll @IntRange(min = 1, max = 25) int length,
            @ForAll boolean centred,
            @ForAll boolean forgets) {
        double[][] frames = Streams.factors(seed, count, length, 3, 5, 1);
        frames[count - 1] = frames[0];
        frames[count - 2] = new double[length];
        double halfLife = forgets ? 6 : Double.POSITIVE_INFINITY;
        double[] weights = new double[count];
        Arrays.setAll(weights, i -> Math.pow(2, i / halfLife));
        double total = Arrays.stream(weights).sum();
        double[] mean =
                Matrix.of(frames).transpose().times(centred ? 1 / total : 0).times(weights);
        var svd = Matrix.generate(count, length, (i, j) -> Math.sqrt(weights[i] / total) * (frames[i][j] - mean[j]))
                .svd();
        double[] expected = Arrays.stream(svd.values())
                .filter(s -> s > 1e-10)
                .map(s -> s * s)
                .toArray();
        var filter = ALL.withRunningMean(centred).withHalfLife(halfLife);
        var continued = filter.fitBatch(Arrays.copyOf(frames, 2));
        Arrays.stream(frames, 2, count).forEach(continued::update);
        for (NoveltyModel model : List.of(filter.fit(frames), filter.fitBatch(frames), continued)) {
            assertThat(model.eigenvalues()).containsExactly(expected, within(1e-11 * expected[0]));
            assertThat(model.mean().row(0)).containsExactly(mean, within(1e-11));
            assertThat(Streams.skew(model)).isLessThan(1e-11);
            for (int k = 0; k < model.rank(); k++) {
                assertThat(model.eigenimage(k).row(0)).containsExactly(svd.v().column(k), within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"100000, 24, 3, 1e300, false", "5000, 24, 1e-6, 20, true", "30, 5000, 4, 5, false"})
    void staysOrthonormal(int count, int length, double noise, double halfLife, boolean centred) {
        var model = NoveltyFilter.fixedRank(5)
                .withHalfLife(halfLife)
                .withRunningMean(centred)
                .start();
        for (double[] frame : Streams.factors(3, count, length, 2, 60, noise)) {
            model.update(frame);
            if (model.frames() % 997 == 0) {
                assertThat(Streams.skew(model)).isLessThan(1e-10);
            }
        }
        assertThat(model.learnedFrames()).isEqualTo(count);
        assertThat(model.rank()).isEqualTo(5);
        assertThat(Streams.skew(model)).isLessThan(1e-10);
    }

    @Property(seed = "3", tries = 30)
    void staysOrthonormalWhateverTheFramesScalesAndNovelties(@ForAll long seed) {
        var random = new Random(seed);
        var model = NoveltyFilter.fixedRank(12).withHalfLife(3).start();
        double[] frame = random.doubles(20).toArray();
        for (int i = 0; i < 80; i++) {
            double step = Math.pow(10, -(random.nextBoolean() ? 2 : 14) * random.nextDouble());
            double scale = Math.pow(10, 6 * random.nextDouble());
            Arrays.setAll(frame, j -> frame[j] + step * random.nextGaussian());
            assertThat(model.update(Arrays.stream(frame).map(v -> v * scale).toArray())
                            .novelty())
                    .isBetween(0.0, 1.0);
            assertThat(Streams.skew(model)).isLessThan(1e-10);
        }
    }

    @Test
    void aSmallNoveltyKeepsItsDigits() {
        var model = ALL.fit(new double[][] {{3, 4, 0}});
        assertThat(model.score(new double[] {3, 4, 5e-8}).novelty()).isCloseTo(1e-16, within(1e-26));
    }

    @Test
    void zeroAndRepeatedFramesAreNotNewAndTheModelSettles() {
        var model = NoveltyFilter.withDefaults().withSettlingFrames(3).start();
        NoveltyStep blank = model.update(new double[3]);
        assertThat(blank).hasToString("NoveltyStep[novelty=0, learned=false, rank=0, fractions=[]]");
        double[] frame = {0.1, 0.7, 0.3};
        assertThat(model.update(frame).learned()).isTrue();
        for (int i = 1; i <= 4; i++) {
            NoveltyStep step = model.update(i == 2 ? new double[3] : frame);
            assertThat(step.novelty()).isZero();
            assertThat(step.isSettled()).isEqualTo(i >= 3);
        }
        assertThat(model.update(new double[] {1, 0, 0}).isSettled()).isFalse();
        assertThat(model).hasToString("NoveltyModel[frames=7, learned=2, rank=2, settled=false]");

        double[][] same = {frame, frame, frame};
        assertThat(ALL.fit(same).rank()).isEqualTo(1);
        for (var still : List.of(
                ALL.withRunningMean(true).fit(same), ALL.withRunningMean(true).fitBatch(same))) {
            assertThat(still.rank()).isZero();
            assertThat(still.score(frame).novelty()).isZero();
            assertThat(still.score(new double[3]).novelty()).isEqualTo(1);
        }
    }

    @Test
    void forgetsByHalvesDownToNothing() {
        var model = ALL.withHalfLife(4).fit(new double[][] {{1, 0}});
        IntStream.range(0, 4).forEach(i -> model.update(new double[] {0, i == 3 ? 1 : 0}));
        assertThat(model.fractions()).containsExactly(new double[] {2.0 / 3, 1.0 / 3}, within(1e-14));
        IntStream.range(0, 4000).forEach(i -> model.update(new double[2]));
        assertThat(model.rank()).isZero();
        assertThat(model.update(new double[] {1, 1}).rank()).isEqualTo(1);
    }

    @Test
    void masksWhatIsBeyondThePixelThreshold() {
        var filter = NoveltyFilter.withDefaults().withPixelThreshold(5);
        List<Matrix> frames = List.of(Matrix.of(2, 3, 9, 0, 0, 0, 0, 0));
        Matrix frame = Matrix.of(2, 3, 20, 5, -6, 0, 7, 1);
        for (NoveltyModel model : List.of(filter.fit(frames), filter.fitBatch(frames))) {
            FilteredFrame split = Copies.serialized(model.filter(frame));
            assertThat(split.mask()).isEqualTo(Matrix.of(2, 3, 0, 0, 1, 0, 1, 0));
            assertThat(split.difference().plus(split.filtered())).isEqualTo(frame);
            assertThat(split).hasToString("FilteredFrame[novelty=0.217221, novelPixels=2]");
            assertThat(split.score()).hasToString("NoveltyScore[novelty=0.217221, residual=111, tSquared=4.93827]");
            assertThat(model.eigenimage(0).rows()).isEqualTo(2);
            assertThat(model.frames()).isEqualTo(1);
        }
    }

    @Test
    void aRefusedFrameChangesNothing() {
        var model = ALL.start();
        assertThatIllegalArgumentException().isThrownBy(() -> model.update(new double[] {Double.NaN}));
        assertThatIllegalArgumentException().isThrownBy(() -> model.update(new double[0]));
        assertThatThrownBy(model::mean).isInstanceOf(IllegalStateException.class);
        model.update(Matrix.of(1, 2, 3, 4));
        double[][] before = model.state();
        Map.<String, Runnable>of(
                        "length of frame is 3, but must be 2", () -> model.update(new double[3]),
                        "frame is 2x1, but must be 1x2", () -> model.update(Matrix.zeros(2, 1)),
                        "frame[1] is NaN", () -> model.update(new double[] {1, Double.NaN}),
                        "frame[0] is Infinity", () -> model.score(new double[] {Double.POSITIVE_INFINITY, 1}),
                        "huge", () -> model.update(new double[] {1e200, 1}),
                        "tiny", () -> model.update(new double[] {1e-200, 0}),
                        "index is 1", () -> model.eigenimage(1),
                        "falseAlarmRate is 0", () -> model.residualLimit(0))
                .forEach((message, call) -> assertThatIllegalArgumentException()
                        .isThrownBy(call::run)
                        .withMessageContaining(message));
        assertThat(model.state()).isDeepEqualTo(before);
    }

    @Test
    void refusesBadOptions() {
        List.<Runnable>of(
                        () -> ALL.withThreshold(1),
                        () -> ALL.withThreshold(Double.NaN),
                        () -> ALL.withCapacity(0),
                        () -> ALL.withHalfLife(0),
                        () -> ALL.withPixelThreshold(-1),
                        () -> ALL.withSettlingFrames(0),
                        () -> NoveltyFilter.fixedRank(1001),
                        () -> ALL.fit(new double[0][]),
                        () -> ALL.fitBatch(new double[][] {{1}, {1, 2}}),
                        () -> ALL.fitBatch(Collections.nCopies(2001, Matrix.zeros(50, 50))))
                .forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
        assertThat(Copies.serialized(ALL).toString()).contains("threshold=0, capacity=1");
    }
}
