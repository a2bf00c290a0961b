package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.util.Arrays;
import java.util.List;

/**
 * A streaming interacting-multiple-model filter, from {@link InteractingModels#start}. A call that fails leaves it as
 * it was. Not thread-safe.
 */
public final class InteractingFilter {
    private final List<Kalman> models;
    private final Matrix switching;

    /** One for each shared component. */
    private final double[] turns;

    // Both arrays are replaced, and never written.
    private GaussianState[] states;
    private double[] probabilities;

    InteractingFilter(
            List<Kalman> models, Matrix switching, double[] turns, GaussianState[] states, double[] probabilities) {
        this.models = models;
        this.switching = switching;
        this.turns = turns;
        this.states = states;
        this.probabilities = probabilities;
    }

    /**
     * Mixes the models' estimates, unless the time step is 0, and carries each forward, under a control input if one is
     * given.
     */
    public void predict(double timeStep, double... control) {
        int count = states.length;
        Matrix chain = Checks.nonNegative("timeStep", timeStep) > 0 ? switching : Matrix.identity(count);
        var next = new GaussianState[count];
        double[] arriving = new double[count];
        for (int j = 0; j < count; j++) {
            double[] weights = new double[count];
            for (int i = 0; i < count; i++) {
                weights[i] = probabilities[i] * chain.get(i, j);
                arriving[j] += weights[i];
            }
            GaussianState mixed = weights[j] == arriving[j] ? states[j] : mixture(weights, j, states[j].dimension());
            next[j] = models.get(j).predict(mixed, timeStep, control).state();
        }
        states = next;
        probabilities = arriving;
    }

    /**
     * Updates every model and its probability, and returns the natural logarithm of the predicted density at the
     * measurement.
     */
    public double update(double... measurement) {
        var next = new GaussianState[states.length];
        double[] logs = new double[states.length];
        for (int j = 0; j < states.length; j++) {
            KalmanUpdate update = models.get(j).update(states[j], measurement);
            next[j] = update.state();
            logs[j] = Math.log(probabilities[j]) + update.logLikelihood();
        }
        double peak = Arrays.stream(logs).max().orElseThrow();
        if (!Double.isFinite(peak)) {
            throw new NumericalException("the measurement is too far from every model's prediction to weigh them");
        }
        double sum = Arrays.stream(logs).map(log -> Math.exp(log - peak)).sum();
        states = next;
        probabilities =
                Arrays.stream(logs).map(log -> Math.exp(log - peak) / sum).toArray();
        return peak + Math.log(sum);
    }

    /** Returns the mean and covariance of the shared components, over all models. */
    public GaussianState state() {
        return mixture(probabilities, 0, turns.length);
    }

    /** Returns the whole state given that one model holds. */
    public GaussianState state(int model) {
        return states[Checks.index("model", model, states.length)];
    }

    /** Returns each model's probability. */
    public double[] probabilities() {
        return probabilities.clone();
    }

    /**
     * The moments of n components of a mixture. Those beyond the shared ones are the owner's in every part, and in the
     * other models' parts they are independent of the shared ones. The weights may have any sum.
     */
    private GaussianState mixture(double[] weights, int owner, int n) {
        int shared = turns.length;
        int heaviest = 0;
        for (int i = 1; i < weights.length; i++) {
            heaviest = weights[i] > weights[heaviest] ? i : heaviest;
        }
        double total = Arrays.stream(weights).sum();
        double[] centre = Arrays.copyOf(states[heaviest].mean, shared);
        double[][] offsets = new double[weights.length][];
        double[] shift = new double[shared];
        for (int i = 0; i < weights.length; i++) {
            offsets[i] = Turns.difference(Arrays.copyOf(states[i].mean, shared), centre, turns);
            for (int a = 0; a < shared; a++) {
                shift[a] += weights[i] / total * offsets[i][a];
            }
        }
        GaussianState own = states[owner];
        double[] mean = new double[n];
        Arrays.setAll(mean, a -> a < shared ? Turns.wrap(centre[a] + shift[a], turns[a]) : own.mean[a]);
        double[] covariance = new double[n * n];
        for (int a = 0; a < n; a++) {
            for (int b = 0; b <= a; b++) {
                double sum = a < shared ? 0 : own.covariance[a * n + b] * (b < shared ? weights[owner] / total : 1);
                for (int i = 0; a < shared && i < weights.length; i++) {
                    double spread = (offsets[i][a] - shift[a]) * (offsets[i][b] - shift[b]);
                    sum += weights[i] / total * (states[i].covariance[a * states[i].dimension() + b] + spread);
                }
                covariance[a * n + b] = sum;
                covariance[b * n + a] = sum;
            }
        }
        return new GaussianState(mean, covariance, null, turns);
    }

    @Override
    public String toString() {
        return Text.describe("InteractingFilter", "state", state(), "probabilities", probabilities);
    }
}
