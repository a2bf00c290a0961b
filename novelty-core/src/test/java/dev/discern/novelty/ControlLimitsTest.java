package dev.discern.novelty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ControlLimitsTest {
    private static final NoveltyFilter PCA = NoveltyFilter.fixedRank(3).withRunningMean(true);

    /** The shares of new frames beyond the residual's limit and T²'s, over many independent models. */
    static double[] alarms(Function<double[][], NoveltyModel> fit, int models, int count, int length, double rate) {
        int tests = 200;
        double[] shares = new double[2];
        for (int seed = 0; seed < models; seed++) {
            double[][] frames = Streams.factors(seed, count + tests, length, 3, 0, 0.5);
            NoveltyModel model = fit.apply(Arrays.copyOf(frames, count));
            double residualLimit = model.residualLimit(rate);
            double tSquaredLimit = model.tSquaredLimit(rate);
            for (int i = count; i < frames.length; i++) {
                NoveltyScore score = model.score(frames[i]);
                shares[0] += score.residual() > residualLimit ? 1.0 / tests / models : 0;
                shares[1] += score.tSquared() > tSquaredLimit ? 1.0 / tests / models : 0;
            }
        }
        return shares;
    }

    @Test
    void keepsTheWantedRateOfFalseAlarms() {
        List.<Function<double[][], NoveltyModel>>of(
                        PCA::fit, PCA::fitBatch, PCA.withHalfLife(30)::fit, PCA.withRunningMean(false)::fit)
                .forEach(fit -> assertThat(alarms(fit, 60, 100, 12, 0.05))
                        .containsExactly(new double[] {0.05, 0.05}, within(0.015)));
    }

    @Test
    void eachStatisticCatchesItsOwnKindOfFaultAndAnOutlierHidesNoOther() {
        NoveltyModel model = PCA.fit(Streams.factors(1, 500, 30, 3, 0, 0.5));
        double[] tooMuch = model.eigenimage(0).times(400).row(0);
        assertThat(model.score(tooMuch).tSquared()).isGreaterThan(model.tSquaredLimit(0.001));
        assertThat(model.score(tooMuch).residual()).isLessThan(model.residualLimit(0.001));
        double[] spike = new double[30];
        spike[7] = 6;
        assertThat(model.score(spike).residual()).isGreaterThan(model.residualLimit(0.001));
        assertThat(model.score(spike).tSquared()).isLessThan(model.tSquaredLimit(0.001));

        double before = model.residualLimit(0.001);
        spike[7] = 40;
        model.update(spike);
        assertThat(model.residualLimit(0.001)).isBetween(before, 1.2 * before);
    }

    @Test
    void isUndefinedWithoutEnoughFrames() {
        for (NoveltyModel model : List.of(PCA.start(), PCA.fit(new double[][] {{1, 2}}))) {
            assertThat(model.residualLimit(0.01)).isNaN();
            assertThat(model.tSquaredLimit(0.01)).isNaN();
        }
    }
}
