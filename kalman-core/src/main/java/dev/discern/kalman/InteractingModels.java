package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The configuration of an interacting-multiple-model (IMM) filter: a target that switches between models by a Markov
 * chain is followed by one filter for each, and their estimates are mixed before every prediction. Immutable and
 * thread-safe. A step of k models costs k filter steps and O(k² n²).
 *
 * <p>The models measure the same thing. An angle that one of them declares among the shared states holds for all.
 */
public final class InteractingModels implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double ROUNDING = 1e-9;

    private final List<Kalman> models;
    private final Matrix switching;
    private final double[] initial;

    /** 0 unless it is set. */
    private final int shared;

    private InteractingModels(List<Kalman> models, Matrix switching, double[] initial, int shared) {
        this.models = models;
        this.switching = switching;
        this.initial = initial;
        this.shared = shared;
    }

    /**
     * Returns the filter whose target keeps its model over a step with a probability, and else takes any other alike.
     */
    public static InteractingModels of(List<Kalman> models, double stayProbability) {
        int count = Checks.atLeast(
                "the number of models", Checks.present("models", models).size(), 2);
        double leave = (1 - Checks.probability("stayProbability", stayProbability)) / (count - 1);
        return of(models, Matrix.generate(count, count, (i, j) -> i == j ? stayProbability : leave));
    }

    /**
     * Returns the filter with a Markov chain of your own.
     *
     * @param switching entry (i, j) is the chance to pass from model i to model j in one prediction of any time step
     *     above 0
     */
    public static InteractingModels of(List<Kalman> models, Matrix switching) {
        int count = Checks.atLeast(
                "the number of models", Checks.present("models", models).size(), 2);
        Checks.shape("switching", switching, count, count);
        for (int i = 0; i < count; i++) {
            probabilities("row " + i + " of switching", switching.row(i), count);
            Checks.length(
                    "the measurement of model " + i,
                    Checks.present("a model", models.get(i)).sensor().measurementDimension(),
                    models.get(0).sensor().measurementDimension());
        }
        double[] even = new double[count];
        Arrays.fill(even, 1.0 / count);
        return new InteractingModels(List.copyOf(models), switching, even, 0);
    }

    /** Sets each model's probability at the start; by default they are equal. */
    public InteractingModels withInitialProbabilities(double... probabilities) {
        return new InteractingModels(
                models,
                switching,
                probabilities("probabilities", probabilities, models.size()).clone(),
                shared);
    }

    /**
     * Sets how many components at the start of the state mean the same in all models; this is needed if their states
     * differ in length. Only those are mixed, and each model keeps its own estimate of the rest. {@link
     * ConstantVelocity}, {@link CoordinatedTurn} and {@link ConstantAcceleration} in the plane share 4.
     */
    public InteractingModels withSharedStates(int count) {
        int least = models.stream()
                .mapToInt(model -> model.motion().stateDimension())
                .min()
                .orElseThrow();
        return new InteractingModels(models, switching, initial, Checks.between("count", count, 1, least));
    }

    /** Starts a streaming filter from one prior for all models, or from one for each. */
    public InteractingFilter start(GaussianState... priors) {
        if (Checks.present("priors", priors).length != 1) {
            Checks.length("priors", priors.length, models.size());
        }
        var states = new GaussianState[models.size()];
        double[] turns = new double[shared > 0 ? shared : models.get(0).motion().stateDimension()];
        for (int j = 0; j < states.length; j++) {
            int n = models.get(j).motion().stateDimension();
            if (shared == 0 && n != turns.length) {
                throw Checks.bad(
                        "the state dimension of model " + j, n, turns.length + ", unless withSharedStates is set");
            }
            states[j] = Checks.present("a prior", priors[j % priors.length]);
            Checks.length("the prior of model " + j, states[j].dimension(), n);
            for (int i = 0; i < turns.length; i++) {
                double turn = Turns.at(models.get(j).turns(), i);
                if (turn > 0 && turns[i] > 0 && turn != turns[i]) {
                    throw Checks.bad(
                            "the full turn of component " + i + " in model " + j, turn, "the others' " + turns[i]);
                }
                turns[i] = Math.max(turns[i], turn);
            }
        }
        return new InteractingFilter(
                models.stream().map(model -> withAngles(model, turns)).toList(), switching, turns, states, initial);
    }

    private static Kalman withAngles(Kalman model, double[] turns) {
        Kalman result = model;
        for (int i = 0; i < turns.length; i++) {
            result = turns[i] > 0 ? result.withAngle(i, turns[i]) : result;
        }
        return result;
    }

    private static double[] probabilities(String name, double[] values, int count) {
        double sum = Arrays.stream(Checks.vector(name, values, count))
                .map(p -> Checks.probability("an entry in " + name, p))
                .sum();
        if (Math.abs(sum - 1) > ROUNDING) {
            throw Checks.bad("the sum of " + name, sum, "1");
        }
        return values;
    }

    @Override
    public String toString() {
        return Text.describe(
                "InteractingModels",
                "motions",
                models.stream().map(Kalman::motion).toList());
    }
}
