package dev.discern.sdt;

import static dev.discern.sdt.Expect.near;
import static dev.discern.sdt.Expect.refused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.discern.linalg.internal.Seeds;
import dev.discern.testing.Copies;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaussianSignalModelTest {
    @Test
    void equalVariancesHaveClosedForms() {
        var model = GaussianSignalModel.ofDPrime(2);
        near(model.threshold(0.05), 1.6448536269514722, 1e-14);
        near(model.likelihoodRatio(1), 1, 1e-15);
        near(model.logLikelihoodRatio(1e200), 2e200, 1e185);
        near(model.auc(), (1 + 0.8427007929497149) / 2, 1e-14); // erf(1)
        near(model.optimalAuc(), model.auc(), 0);
        near(model.neymanPearson(0.05).power(), model.sensitivity(0.05), 1e-15);
        near(GaussianSignalModel.ofDPrime(-2).neymanPearson(0.05).limits().high(), -1.6448536269514722, 1e-14);
        assertThat(new double[] {model.sensitivity(0), model.sensitivity(1)}).containsExactly(0, 1);
        assertThat(GaussianSignalModel.ofDPrime(0.5).fixedSampleSize(0.05, 0.05))
                .isEqualTo(44);
        assertThat(Copies.serialized(model).neymanPearson(0.05))
                .hasToString("Rule[inside=[1.64485, Infinity], power=0.63876]");
        assertThat(model.toString()).contains("signalMean=2,");
        refused("signalSd", () -> GaussianSignalModel.of(0, 1, 1, 0));
        refused("alpha", () -> model.neymanPearson(0));
    }

    @Test
    void equalMeansAreToldApartByTheirSpread() {
        var model = GaussianSignalModel.of(0, 1, 0, 3);
        near(model.neymanPearson(0.05).limits(), -1.959963984540054, 1.959963984540054, 1e-13);
        near(model.optimalAuc(), 2 / Math.PI * Math.atan(3), 1e-13);
        near(model.auc(), 0.5, 1e-15);
    }

    @Test
    void nearlyEqualVariancesMeetTheEqualCase() {
        for (double sd : new double[] {1 - 1e-13, 1 + 1e-13}) {
            var model = GaussianSignalModel.of(0, 1, 1, sd);
            near(
                    model.neymanPearson(0.01).power(),
                    GaussianSignalModel.ofDPrime(1).sensitivity(0.01),
                    1e-11);
            near(model.optimalAuc(), model.auc(), 1e-11);
        }
    }

    @Property(seed = "1", tries = 40)
    void theRuleHasItsSizeAndIsALevelOfTheLikelihoodRatio(@ForAll long seed) {
        var random = Seeds.random(seed);
        var noise = new NormalDistribution(null, random.nextGaussian(), 0.5 + 2 * random.nextDouble());
        var signal = new NormalDistribution(null, 2 * random.nextGaussian(), 0.5 + 2 * random.nextDouble());
        var model = GaussianSignalModel.of(
                noise.getMean(), noise.getStandardDeviation(), signal.getMean(), signal.getStandardDeviation());
        double alpha = 0.01 + 0.9 * random.nextDouble();
        var rule = model.neymanPearson(alpha);
        ToDoubleFunction<NormalDistribution> yes = d -> Math.abs((rule.inside() ? 0 : 1)
                - d.probability(rule.limits().low(), rule.limits().high()));
        near(yes.applyAsDouble(noise), alpha, 1e-12);
        near(yes.applyAsDouble(signal), rule.power(), 1e-12);
        near(model.sensitivity(alpha), 1 - signal.cumulativeProbability(model.threshold(alpha)), 1e-12);
        assertThat(rule.power()).isGreaterThan(model.sensitivity(alpha) - 1e-12);
        for (double x = -10; x < 10; x += 0.37) {
            double ratio = signal.logDensity(x) - noise.logDensity(x);
            near(model.logLikelihoodRatio(x), ratio, 1e-11);
            assertThat(rule.detects(x)).isEqualTo(ratio > rule.logThreshold());
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "-1, 0.5"})
    void areasAreTheIntegralsOfTheirCurves(double mean, double sd) {
        var model = GaussianSignalModel.of(0, 1, mean, sd);
        double plain = 0;
        double optimal = 0;
        for (double alpha = 0.001; alpha < 1; alpha += 0.002) {
            plain += 0.002 * model.sensitivity(alpha);
            optimal += 0.002 * model.neymanPearson(alpha).power();
        }
        near(model.auc(), plain, 1e-4);
        near(model.optimalAuc(), optimal, 1e-4);
    }
}
