package dev.discern.tracking.initiate;

import java.io.Serializable;
import java.util.List;

/**
 * The steps of track initiation that Casasent and Slaski (1988, section VII) do with light. {@link HoughTransform} and
 * the initiators take one through {@code withProcessor}.
 *
 * <p>Points are {@code [point][x, y]}, within the grid's {@link HoughGrid#radius} of its centre. Results are in votes:
 * a point of weight 1 adds 1. They may be inexact, and an analog processor may share a vote among neighbouring cells.
 * Implementations are immutable and thread-safe, and neither change nor keep their arguments.
 */
public interface HoughProcessor extends Serializable {
    /** Returns the processor that counts exactly. */
    static HoughProcessor digital() {
        return DigitalHough.PARALLEL;
    }

    /**
     * Returns the transform (Eq. 1), in which each point adds its weight to one cell of every row, with its defocused
     * copy: the mean of the 5×5 cells around each cell.
     *
     * @param weights one for each point, 0 or more
     */
    HoughPlane transform(HoughGrid grid, double[][] points, double[] weights);

    /**
     * Returns the sum of the frames' transforms, each thresholded so that it gives a cell 1 if any of its points votes
     * there and else 0 (section V), with the defocused copy of that sum.
     */
    HoughPlane transformThresholded(HoughGrid grid, List<double[][]> frames);

    /**
     * Counts the points along a slit (Fig. 1). The slit passes those within one {@code rhoStep} of a line. With x and y
     * measured from the grid's centre, a point lies at x′ = −x sin θ + y cos θ along it. There are 2 · {@code offsets}
     * samples, each half a {@code rhoStep} long, and sample k starts at x′ = (k − {@code offsets}) · {@code rhoStep} /
     * 2.
     *
     * @param rho the line's ρ, measured from the grid's centre
     * @param theta the line's θ, in radians
     */
    double[] project(HoughGrid grid, double[][] points, double rho, double theta);

    /**
     * Correlates a signal of either sign with pulses of height 1 and each length L from 1 to {@code longest}, which is
     * at most the signal's length n. Row L − 1 has n − L + 1 values, of which value k is the sum of the L samples from
     * k on.
     */
    double[][] correlate(double[] signal, int longest);
}
