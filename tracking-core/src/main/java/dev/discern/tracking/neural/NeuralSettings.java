package dev.discern.tracking.neural;

import dev.discern.linalg.internal.Options;

/** The options of a {@link NeuralTracker}. NaN, or 0 starts, stands for an option that follows from the data. */
final class NeuralSettings extends Options {
    private static final long serialVersionUID = 1L;

    final int targets;
    CubicEnergy.Coefficients coefficients = new CubicEnergy.Coefficients(15, 15, 15, 1.8);
    NeuralTracker.Rule rule = NeuralTracker.Rule.ENERGY_CHANGE;
    NeuralTracker.Start start = NeuralTracker.Start.GROWN;
    NeuralTracker.Misses misses = NeuralTracker.Misses.IF_TOO_FEW;
    TripleCost cost = TripleCost.straightLine();
    NeuralProcessor processor = NeuralProcessor.digital();
    double givenCostScale = Double.NaN;
    double givenMissCost = Double.NaN;
    int givenStarts;
    int iterations = 50;
    long seed;

    NeuralSettings(int targets) {
        this.targets = targets;
    }

    int starts(CubicEnergy energy) {
        return givenStarts > 0 ? givenStarts : (int) Math.min(1 << 20, 6L * energy.measurements() * energy.steps());
    }
}
