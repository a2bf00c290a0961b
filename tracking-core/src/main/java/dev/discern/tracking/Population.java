package dev.discern.tracking;

/**
 * The targets that have not been detected yet, and the pace of the scans. Arrivals balance departures, so the first
 * scan, or one after a long pause, meets a whole population where an ordinary scan meets only one step's arrivals.
 *
 * @param time of the last scan
 * @param steps how many time steps there have been
 * @param logStep the mean logarithm of those steps
 * @param unseen the share of the whole population that was still undetected when the last scan began
 */
record Population(TrackingSettings settings, double time, long steps, double logStep, double unseen) {
    private static final double SCANS_PER_LIFETIME = 50;

    static Population before(TrackingSettings settings) {
        return new Population(settings, Double.NEGATIVE_INFINITY, -1, 0, 1);
    }

    /** The population that the next scan meets. */
    Population at(double next) {
        if (steps < 0) {
            return new Population(settings, next, 0, 0, 1);
        }
        double mean = logStep + (Math.log(next - time) - logStep) / (steps + 1);
        double replaced = -Math.expm1(-(next - time) / lifetime(mean));
        double missed = unseen * (1 - settings.detectionProbability) * (1 - replaced);
        return new Population(settings, next, steps + 1, mean, missed + replaced);
    }

    /** The chance that a target stays for a time. */
    double survival(double duration) {
        boolean unknown = steps == 0 && Double.isNaN(settings.givenLifetime);
        return unknown ? 1 : Math.exp(-duration / lifetime(logStep));
    }

    /** The density of this scan's detections of targets not seen before. */
    double newDensity() {
        double scans = steps == 0 ? SCANS_PER_LIFETIME : lifetime(logStep) / Math.exp(logStep);
        return settings.birthDensity() * settings.detectionProbability * unseen / -Math.expm1(-1 / scans);
    }

    private double lifetime(double logTypicalStep) {
        return Double.isNaN(settings.givenLifetime)
                ? SCANS_PER_LIFETIME * Math.exp(logTypicalStep)
                : settings.givenLifetime;
    }
}
