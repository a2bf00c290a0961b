package dev.discern.tracking.detect;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.Scan;
import java.io.Serializable;
import java.util.List;

/**
 * A small bright or dark patch of an image.
 *
 * @param x the centroid's column, with pixel centres at whole numbers from 0
 * @param y the centroid's row
 * @param height how far the smoothed image stands from its background there, in grey levels; above 0 for dark spots too
 * @param snr the height over the local SD of the smoothed image's noise
 */
public record Spot(double x, double y, double height, double snr) implements Serializable {
    /** Returns spots as the detections of one scan, for a tracker. */
    public static Scan scan(double time, List<Spot> spots) {
        return Scan.of(
                time,
                Checks.present("spots", spots).stream()
                        .map(spot -> new double[] {spot.x, spot.y})
                        .toArray(double[][]::new));
    }

    Spot moved(double dx, double dy) {
        return new Spot(x + dx, y + dy, height, snr);
    }

    @Override
    public String toString() {
        return Text.describe("Spot", "x", x, "y", y, "height", height, "snr", snr);
    }
}
