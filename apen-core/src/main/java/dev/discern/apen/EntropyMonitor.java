package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.util.Arrays;

/**
 * The entropy of the latest window of a stream, from {@link SlidingEntropy#start()}. With an absolute r, neither {@link
 * #update} nor a method that returns a number allocates. Not thread-safe.
 */
public final class EntropyMonitor {
    private final SlidingSettings settings;
    private final WindowEntropy window;

    /** The latest values of ApEn, as a ring. */
    private final double[] history;

    private int next;
    private long samples;
    private double apen = Double.NaN;
    private double earlier = Double.NaN;

    EntropyMonitor(SlidingSettings settings) {
        this.settings = settings;
        history = new double[Checks.between("the rate's lag", settings.rateLag(), 1, SlidingSettings.MAX_WINDOW)];
        Arrays.fill(history, Double.NaN);
        TemplateSettings templates = settings.templates;
        window = settings.incremental()
                ? new IncrementalWindow(
                        settings.window, templates, templates.tolerance().value())
                : new RecountedWindow(settings.window, templates);
    }

    /** Takes the next sample, which must be finite. A refused sample changes nothing. */
    public void update(double sample) {
        window.add(Checks.finite("sample", sample));
        samples++;
        if (isFull()) {
            apen = window.apen();
            earlier = history[next];
            history[next] = apen;
            next = next + 1 < history.length ? next + 1 : 0;
        }
    }

    /** Returns the number of samples seen. */
    public long samples() {
        return samples;
    }

    /** Returns whether a whole window has been seen. */
    public boolean isFull() {
        return samples >= settings.window;
    }

    /** Returns the window's {@link ApproximateEntropy}, or NaN until it is full. */
    public double apen() {
        return apen;
    }

    /** Returns the window's {@link SampleEntropy}, or NaN until it is full. */
    public double sampen() {
        return isFull() ? window.sampen() : Double.NaN;
    }

    /** Returns the change of ApEn per unit of time, or NaN until the window has been full for the rate's lag. */
    public double rate() {
        return settings.rate(apen, earlier);
    }

    /**
     * Returns the window's ApEn with its r and counts.
     *
     * @throws IllegalStateException if the window is not full
     */
    public ApproximateEntropy.Result approximateEntropy() {
        return full().approximateEntropy();
    }

    /**
     * Returns the window's SampEn with its r and counts.
     *
     * @throws IllegalStateException if the window is not full
     */
    public SampleEntropy.Result sampleEntropy() {
        return full().sampleEntropy();
    }

    private WindowEntropy full() {
        if (!isFull()) {
            throw new IllegalStateException("the window has " + samples + " of its " + settings.window + " samples");
        }
        return window;
    }

    @Override
    public String toString() {
        return Text.describe("EntropyMonitor", "samples", samples, "apen", apen, "sampen", sampen(), "rate", rate());
    }
}
