package dev.discern.tracking.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.discern.testing.Copies;
import dev.discern.tracking.Scan;
import dev.discern.tracking.simulate.NeuralSceneSimulator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CubicEnergyTest {
    private static final List<Scan> SCANS = NeuralSceneSimulator.withDefaults()
            .withTargets(3)
            .withSpurious(1)
            .withNoise(0.05)
            .simulate(1)
            .scans();
    private static final CubicEnergy ENERGY =
            NeuralTracker.printed(3).withCoefficients(2, 3, 5, 0.7).energy(SCANS);

    /** Eqs. 7 and 8 as printed, with term 3 summed over steps. It takes real values, so it can be differentiated. */
    private static double definition(double[] x) {
        double sum = 0;
        for (int a = 0; a < 5; a++) {
            double count = 0;
            for (int i = 0; i < 3; i++) {
                for (int m = 0; m < 4; m++) {
                    double own = x[ENERGY.neuron(i, m, a)];
                    count += own;
                    for (int j = 0; j < 3; j++) {
                        sum += j == i ? 0 : 2 * own * x[ENERGY.neuron(j, m, a)];
                    }
                    for (int n = 0; n < 4; n++) {
                        sum += n == m ? 0 : 3 * own * x[ENERGY.neuron(i, n, a)];
                        for (int p = 0; a < 3 && p < 4; p++) {
                            sum += 0.7
                                    * distance(a, m, n, p)
                                    * own
                                    * x[ENERGY.neuron(i, n, a + 1)]
                                    * x[ENERGY.neuron(i, p, a + 2)];
                        }
                    }
                }
            }
            sum += 5 * (count - 3) * (count - 3);
        }
        return sum;
    }

    private static double distance(int a, int m, int n, int p) {
        double[] first = SCANS.get(a).detections()[m];
        double[] second = SCANS.get(a + 1).detections()[n];
        double[] third = SCANS.get(a + 2).detections()[p];
        return Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(k -> Math.pow((first[k] - second[k]) - (second[k] - third[k]), 2))
                .sum());
    }

    private static boolean[] randomState(int neurons, Random random) {
        boolean[] state = new boolean[neurons];
        for (int k = 0; k < neurons; k++) {
            state[k] = random.nextInt(3) == 0;
        }
        return state;
    }

    @Test
    void valueAndGradientFollowTheDefinition() {
        var random = new Random(1);
        for (int trial = 0; trial < 4; trial++) {
            boolean[] state = randomState(60, random);
            double[] x =
                    IntStream.range(0, 60).mapToDouble(k -> state[k] ? 1 : 0).toArray();
            assertThat(ENERGY.value(state)).isCloseTo(definition(x), within(1e-8));
            double[] gradient = ENERGY.gradient(state);
            for (int k = 0; k < 60; k++) {
                x[k] += 1; // the energy is quadratic in one neuron, so a central difference is exact
                double above = definition(x);
                x[k] -= 2;
                assertThat(gradient[k]).isCloseTo((above - definition(x)) / 2, within(1e-8));
                x[k] += 1;
            }
        }
    }

    @Test
    void withMissesAFlipChangesTheEnergyByItsGradientPlusTheCountWeight() {
        var scans = NeuralSceneSimulator.withDefaults()
                .withDetectionProbability(0.7)
                .simulate(2)
                .scans();
        CubicEnergy energy = Copies.serialized(
                NeuralTracker.of(4).withCoefficients(2, 3, 5, 0.7).energy(scans));
        CubicEnergy quadratic = NeuralTracker.of(4).withCoefficients(2, 3, 5, 0).energy(scans);
        assertThat(energy.missCost()).isPositive();
        boolean[] state = randomState(energy.neurons(), new Random(2));
        double[] gradient = energy.gradient(state);
        double[] linear = quadratic.gradient(state);
        for (int k = 0; k < state.length; k++) {
            boolean[] flipped = state.clone();
            flipped[k] = !state[k];
            assertThat(energy.value(flipped) - energy.value(state))
                    .isCloseTo((state[k] ? -gradient[k] : gradient[k]) + 5, within(1e-9));
            double product = 0;
            for (int l = 0; l < state.length; l++) {
                product += state[l] ? energy.connection(k, l) : 0;
            }
            assertThat(product - energy.offset()).isEqualTo(linear[k]);
        }
    }

    @Test
    void admissibleMeansOneMeasurementEachAndNoneShared() {
        boolean[] state = new boolean[60];
        for (int k = 0; k < 15; k++) {
            state[ENERGY.neuron(k / 5, k / 5, k % 5)] = true;
        }
        assertThat(ENERGY.isAdmissible(state)).isTrue();
        state[ENERGY.neuron(0, 3, 2)] = true;
        assertThat(ENERGY.isAdmissible(state)).as("two for one target").isFalse();
        state[ENERGY.neuron(0, 3, 2)] = false;
        state[ENERGY.neuron(0, 0, 2)] = false;
        assertThat(ENERGY.isAdmissible(state)).as("none").isFalse();
        state[ENERGY.neuron(0, 1, 2)] = true;
        assertThat(ENERGY.isAdmissible(state)).as("shared").isFalse();
    }

    @Test
    void describesItself() {
        assertThat(ENERGY.cost(1, 0, 2, 3)).isCloseTo(distance(1, 0, 2, 3), within(1e-12));
        assertThat(ENERGY.costScale()).isEqualTo(1);
        assertThat(ENERGY.missCost()).isNaN();
        assertThat(ENERGY).hasToString("CubicEnergy[targets=3, measurements=4, steps=5]");
        assertThat(ENERGY.coefficients()).hasToString("Coefficients[2, 3, 5, 0.7]");
    }
}
