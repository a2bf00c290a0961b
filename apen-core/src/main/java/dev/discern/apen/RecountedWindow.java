package dev.discern.apen;

import org.jspecify.annotations.Nullable;

/** Makes the batch call on each window, as it must when r follows the window's SD. SampEn is counted on demand. */
final class RecountedWindow implements WindowEntropy {
    private final TemplateSettings settings;
    private final double[] samples;
    private ApproximateEntropy.@Nullable Result approximate;
    private SampleEntropy.@Nullable Result sample;

    RecountedWindow(int window, TemplateSettings settings) {
        this.settings = settings;
        samples = new double[window];
    }

    @Override
    public void add(double value) {
        System.arraycopy(samples, 1, samples, 0, samples.length - 1);
        samples[samples.length - 1] = value;
        approximate = null;
        sample = null;
    }

    @Override
    public double apen() {
        return approximateEntropy().value();
    }

    @Override
    public double sampen() {
        return sampleEntropy().value();
    }

    @Override
    public ApproximateEntropy.Result approximateEntropy() {
        if (approximate == null) {
            approximate = new ApproximateEntropy(settings).compute(samples);
        }
        return approximate;
    }

    @Override
    public SampleEntropy.Result sampleEntropy() {
        if (sample == null) {
            sample = new SampleEntropy(settings).compute(samples);
        }
        return sample;
    }
}
