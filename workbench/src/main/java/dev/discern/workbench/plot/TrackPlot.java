package dev.discern.workbench.plot;

import dev.discern.tracking.Scan;
import dev.discern.tracking.TrackEstimate;
import dev.discern.tracking.Tracks;
import java.util.List;
import java.util.stream.DoubleStream;

/** The picture of tracks over their detections. */
public final class TrackPlot {
    private TrackPlot() {}

    /** Returns the plot of the first two axes, or of the only axis against time. */
    public static Plot of(List<Scan> scans, Tracks tracks, int axes) {
        boolean line = axes == 1;
        var across = DoubleStream.builder();
        var up = DoubleStream.builder();
        for (Scan scan : scans) {
            for (double[] detection : scan.detections()) {
                across.add(line ? scan.time() : detection[0]);
                up.add(detection[line ? 0 : 1]);
            }
        }
        var byId = tracks.byId();
        Plot plot = Plot.of(byId.size() + " tracks", line ? "time" : "x", line ? "x" : "y")
                .faintPoints("detections", across.build().toArray(), up.build().toArray());
        for (List<TrackEstimate> track : byId.values()) {
            plot.line(
                    "",
                    track.stream()
                            .mapToDouble(at -> line ? at.time() : at.state().mean(0))
                            .toArray(),
                    track.stream()
                            .mapToDouble(at -> at.state().mean(line ? 0 : 1))
                            .toArray());
        }
        return plot;
    }
}
