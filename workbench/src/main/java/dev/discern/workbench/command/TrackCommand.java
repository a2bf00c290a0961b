package dev.discern.workbench.command;

import dev.discern.linalg.internal.Checks;
import dev.discern.tracking.TrackEstimate;
import dev.discern.tracking.TrackPoint;
import dev.discern.tracking.Tracking;
import dev.discern.tracking.Tracks;
import dev.discern.tracking.score.Scoring;
import dev.discern.tracking.score.TrackScore;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.Table;
import dev.discern.workbench.plot.TrackPlot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "track",
        description = "Tracks from a table of detections.",
        footer = {
            "",
            "Example: discern track detections.csv --sigma 0.1 --process-noise 0.1 \\",
            "           --clutter-density 0.005 --speed-sd 1.2 --whole --out tracks.csv --plot tracks.png"
        })
final class TrackCommand extends ReportingCommand {
    private static final int WINDOW = 21;

    enum Initiator {
        SINGLE,
        HOUGH
    }

    @Parameters(paramLabel = "FILE", description = "A row per detection, or - for standard input.")
    private Path file;

    @Option(names = "--time", paramLabel = "C", description = "The column of times; default time.")
    private @Nullable String time;

    @Option(names = "--position", paramLabel = "C", split = ",", description = "The position's columns; default x,y.")
    private @Nullable List<String> position;

    @Option(names = "--empty-scans", description = "A row with a time and no position is a scan without detections.")
    private boolean emptyScans;

    @Mixin
    private TrackerOptions tracker;

    @Option(
            names = "--initiator",
            paramLabel = "I",
            description = "What starts tracks: single detections (single, the default), or hough for dense clutter.")
    private Initiator initiator = Initiator.SINGLE;

    @Option(names = "--window", paramLabel = "N", description = "The scans that --initiator hough sees; default 21.")
    private @Nullable Integer window;

    @Option(names = "--whole", description = "Use hindsight: tracks reach back to their start, and are smoothed.")
    private boolean whole;

    @Option(names = "--truth", paramLabel = "FILE", description = "Score against these rows of time, id and position.")
    private @Nullable Path truth;

    @Option(names = "--cutoff", paramLabel = "C", description = "The largest distance that matches the truth.")
    private @Nullable Double cutoff;

    @Option(names = "--out", paramLabel = "FILE", description = "Write rows of time,id,x,y,vx,vy,existence.")
    private @Nullable Path out;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the tracks as PNG or SVG.")
    private @Nullable Path plot;

    @Mixin
    private TableOptions tables;

    @Override
    Report compute() {
        if ((truth == null) != (cutoff == null)) {
            throw new IllegalArgumentException("--truth and --cutoff go together");
        }
        Scoring scoring = cutoff == null ? null : Scoring.of(Checks.positive("--cutoff", cutoff));
        int axes = position == null ? 2 : position.size();
        Tracking tracking = withStart(tracker.tracking(axes));
        Detections detections;
        try (Table table = tables.open(file)) {
            detections = Detections.read(table, time, position, emptyScans);
        }
        List<TrackPoint> truePoints = truth == null ? List.of() : readTruth(truth, detections.axes());

        Tracks tracks;
        try (var progress = new Progress("tracking", detections.scans().size())) {
            var scans = progress.counting(detections.scans());
            tracks = whole ? tracking.smooth(scans) : tracking.filter(scans);
        }
        Report report = summary(detections, tracks);
        if (scoring != null) {
            TrackScore score = scoring.compute(truePoints, tracks.points(axes));
            report.add("mota", score.mota())
                    .add("gospa", score.gospa())
                    .add("ospa", score.ospa())
                    .add("misses", score.misses())
                    .add("falsePoints", score.falsePoints())
                    .add("switches", score.switches());
        }
        if (out != null) {
            write(out, detections, tracks);
        }
        if (plot != null) {
            TrackPlot.of(detections.scans(), tracks, axes).save(plot);
        }
        return report;
    }

    private Tracking withStart(Tracking tracking) {
        if (initiator == Initiator.HOUGH) {
            return tracking.withHoughStart(
                    window == null ? WINDOW : Checks.atLeast("--window", window, 3), tracker.houghProcessor());
        }
        if (window != null) {
            throw new IllegalArgumentException("--window goes with --initiator hough");
        }
        return tracking;
    }

    private static Report summary(Detections detections, Tracks tracks) {
        var clusters = new Report();
        tracks.methods().forEach((method, count) -> clusters.add(Report.key(method), count));
        return new Report()
                .add("scans", detections.scans().size())
                .add("detections", detections.count())
                .add("tracks", tracks.byId().size())
                .add("rows", tracks.estimates().size())
                .add("clusters", clusters);
    }

    /** The truth has the detections' column names or the output's, or without a header the output's order. */
    private List<TrackPoint> readTruth(Path from, List<String> axes) {
        try (Table table = tables.open(from)) {
            boolean named = table.names().stream().anyMatch(name -> !name.isEmpty());
            int timeColumn = table.column(!named ? "1" : time != null && table.hasColumn(time) ? time : "time");
            int idColumn = table.column(named ? "id" : "2");
            boolean ownNames = position != null && position.stream().allMatch(table::hasColumn);
            List<String> numbered =
                    IntStream.range(0, axes.size()).mapToObj(k -> "" + (k + 3)).toList();
            int[] columns = table.columns(!named ? numbered : position != null && ownNames ? position : axes);
            Map<String, Integer> ids = new HashMap<>();
            Set<List<Number>> seen = new HashSet<>();
            List<TrackPoint> points = new ArrayList<>();
            while (table.next()) {
                int id = ids.computeIfAbsent(table.text(idColumn), name -> ids.size());
                var point = TrackPoint.of(table.time(timeColumn), id, table.numbers(columns));
                if (!seen.add(List.of(point.time(), id))) {
                    throw table.refuse(idColumn, "stands twice at this time");
                }
                points.add(point);
            }
            return points;
        }
    }

    private static void write(Path to, Detections detections, Tracks tracks) {
        List<String> header = new ArrayList<>(List.of("time", "id"));
        header.addAll(detections.axes());
        detections.axes().forEach(axis -> header.add("v" + axis));
        header.add("existence");
        CsvFile.write(to, header, rows -> {
            for (TrackEstimate row : tracks.estimates()) {
                rows.add(detections.timeCell(row.time()), row.id(), row.state().mean(), row.existence());
            }
        });
    }
}
