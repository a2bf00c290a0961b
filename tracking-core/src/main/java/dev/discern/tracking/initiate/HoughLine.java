package dev.discern.tracking.initiate;

import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * The line x cos θ + y sin θ = ρ, found as a peak of a Hough plane.
 *
 * @param rho its signed distance from the origin of the points' coordinates
 * @param theta the angle of its normal with the x axis, in [0, π)
 * @param votes those of the peak's highest cell
 */
public record HoughLine(double rho, double theta, double votes) implements Serializable {
    /** Returns a point's signed distance from the line: y′ = x cos θ + y sin θ − ρ. */
    public double across(double x, double y) {
        return x * Math.cos(theta) + y * Math.sin(theta) - rho;
    }

    /** Returns a point's place along the line: x′ = −x sin θ + y cos θ. */
    public double along(double x, double y) {
        return y * Math.cos(theta) - x * Math.sin(theta);
    }

    /** Returns x and y of the line's point at a place {@link #along} it. */
    public double[] point(double along) {
        double cos = Math.cos(theta);
        double sin = Math.sin(theta);
        return new double[] {rho * cos - along * sin, rho * sin + along * cos};
    }

    @Override
    public String toString() {
        return Text.describe("HoughLine", "rho", rho, "theta", theta, "votes", votes);
    }
}
