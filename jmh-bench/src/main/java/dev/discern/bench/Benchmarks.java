package dev.discern.bench;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Runs the named topics, or all, and prints the table of {@code docs/performance.md}. */
public final class Benchmarks {
    private Benchmarks() {}

    private static Map<String, Consumer<Scoreboard>> topics() {
        Map<String, Consumer<Scoreboard>> topics = new LinkedHashMap<>();
        topics.put("entropy", EntropyBench::run);
        topics.put("entropy-million", EntropyBench::runMillion);
        topics.put("streaming", StreamingBench::run);
        topics.put("sdt", SdtBench::run);
        topics.put("orientation", OrientationBench::run);
        topics.put("kalman", KalmanBench::run);
        topics.put("pose", PoseBench::run);
        topics.put("jpda", JpdaBench::run);
        topics.put("tracker", TrackerBench::run);
        topics.put("hough", HoughBench::run);
        topics.put("novelty", NoveltyBench::run);
        topics.put("chaos", ChaosBench::run);
        topics.put("optics", OpticsBench::run);
        return topics;
    }

    public static void main(String[] arguments) {
        Map<String, Consumer<Scoreboard>> topics = topics();
        List<String> chosen = arguments.length == 0 ? List.copyOf(topics.keySet()) : List.of(arguments);
        if (!topics.keySet().containsAll(chosen)) {
            boolean help = chosen.contains("--help");
            (help ? System.out : System.err)
                    .println("Usage: discern bench [TOPIC...], of " + String.join(", ", topics.keySet()));
            System.exit(help ? 0 : 2);
        }
        var board = new Scoreboard(new PrintStream(System.out, true, StandardCharsets.UTF_8));
        // JMH copies whatever its forks print, and that is no part of the table.
        System.setOut(System.err);
        chosen.forEach(topic -> Objects.requireNonNull(topics.get(topic)).accept(board));
    }
}
