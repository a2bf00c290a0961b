package example;

/** A program's own sample entropy at m = 2, as it might run on a device. Its test holds it to Discern's. */
final class DeviceEntropy {
    private DeviceEntropy() {}

    static double of(int[] counts, int r) {
        long pairs = 0;
        long triples = 0;
        for (int i = 0; i < counts.length - 2; i++) {
            for (int j = 0; j < i; j++) {
                if (Math.abs(counts[i] - counts[j]) <= r && Math.abs(counts[i + 1] - counts[j + 1]) <= r) {
                    pairs++;
                    triples += Math.abs(counts[i + 2] - counts[j + 2]) <= r ? 1 : 0;
                }
            }
        }
        return Math.log((double) pairs / triples);
    }
}
