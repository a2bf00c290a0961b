package dev.discern.bench;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.util.List;

/** Prints results as the rows of a Markdown table, each as soon as it is known. */
final class Scoreboard {
    private final PrintStream out;

    Scoreboard(PrintStream out) {
        this.out = out;
        out.println("| work | Discern | beside | its time | ratio | target |");
        out.println("|---|--:|---|--:|--:|---|");
    }

    /** Refuses to compare the times of two programs whose answers differ. */
    static void agree(double ours, double theirs, double tolerance) {
        if (!(Math.abs(ours - theirs) <= tolerance)) {
            throw new IllegalStateException("the peer computed " + theirs + ", and Discern " + ours);
        }
    }

    /** Work that should be at least {@code target} times as fast as the peer's. */
    void faster(String work, double seconds, String peer, double peerSeconds, double target) {
        double ratio = peerSeconds / seconds;
        row(
                work,
                time(seconds),
                peer,
                time(peerSeconds),
                digits(ratio) + "× as fast",
                verdict("≥ ", target, ratio >= target));
    }

    /** Work that should cost at most {@code target} times the other's. */
    void costs(String work, double seconds, String other, double otherSeconds, double target) {
        double ratio = seconds / otherSeconds;
        row(
                work,
                time(seconds),
                other,
                time(otherSeconds),
                digits(ratio) + "× the cost",
                verdict("≤ ", target, ratio <= target));
    }

    /** A comparison without a target. */
    void beside(String work, double seconds, String other, double otherSeconds) {
        String ratio = seconds > otherSeconds
                ? digits(seconds / otherSeconds) + "× the cost"
                : digits(otherSeconds / seconds) + "× as fast";
        row(work, time(seconds), other, time(otherSeconds), ratio, "");
    }

    /** Work that has to finish in a heap of this many megabytes. The run fails if it does not. */
    void fits(String work, Jmh benchmark, int megabytes) {
        row(work, time(benchmark.heap(megabytes + "m").seconds()), "", "", "", megabytes + " MB heap: met");
    }

    private void row(String... cells) {
        out.println("| " + String.join(" | ", cells) + " |");
    }

    private static String verdict(String relation, double target, boolean met) {
        return relation + digits(target) + (met ? ": met" : ": **missed**");
    }

    private static String time(double seconds) {
        int thousands = (int) Math.max(0, Math.min(3, Math.ceil(-Math.log10(seconds) / 3)));
        return digits(seconds * Math.pow(1000, thousands))
                + List.of(" s", " ms", " µs", " ns").get(thousands);
    }

    private static String digits(double value) {
        return BigDecimal.valueOf(value)
                .round(new java.math.MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
