package dev.discern.apen;

/** The entropies of the latest samples of a stream. All but {@link #add} need a full window. */
interface WindowEntropy {
    void add(double sample);

    double apen();

    double sampen();

    ApproximateEntropy.Result approximateEntropy();

    SampleEntropy.Result sampleEntropy();
}
