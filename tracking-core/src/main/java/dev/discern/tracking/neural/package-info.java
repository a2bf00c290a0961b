/** Multi-target tracking by a Hopfield network with a cubic energy. Start with {@code NeuralTracker}. */
@NullMarked
package dev.discern.tracking.neural;

import org.jspecify.annotations.NullMarked;
