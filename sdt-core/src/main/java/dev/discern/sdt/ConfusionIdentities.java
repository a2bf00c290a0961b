package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;

/**
 * The identities of Repperger et al. (2010), which recover a rate or a count that a report leaves out.
 *
 * <p>Theorem 1 (Eq. 20) says odds(Sn) · odds(Sp) = odds(PPP) · odds(NPP), where odds(p) = p / (1 − p). Eqs. 12 to 19
 * give one count from another and their rate. Rates are from 0 to 1, and counts may be fractions. A result that the
 * arguments leave open is NaN, and a count that no finite number fits is infinite.
 */
public final class ConfusionIdentities {
    private ConfusionIdentities() {}

    /** Solves Theorem 1 for the sensitivity. */
    public static double sensitivity(double specificity, double ppp, double npp) {
        return solve(Checks.probability("specificity", specificity), ppp(ppp), npp(npp));
    }

    /** Solves Theorem 1 for the specificity. */
    public static double specificity(double sensitivity, double ppp, double npp) {
        return solve(Checks.probability("sensitivity", sensitivity), ppp(ppp), npp(npp));
    }

    /** Solves Theorem 1 for PPP. */
    public static double positivePredictivePower(double sensitivity, double specificity, double npp) {
        return solve(npp(npp), sn(sensitivity), sp(specificity));
    }

    /** Solves Theorem 1 for NPP. */
    public static double negativePredictivePower(double sensitivity, double specificity, double ppp) {
        return solve(ppp(ppp), sn(sensitivity), sp(specificity));
    }

    /** Returns CR = M · odds(NPP), Eq. 12. */
    public static double correctRejectionsFromMisses(double misses, double npp) {
        return right("misses", misses, npp(npp));
    }

    /** Returns M = CR / odds(NPP), Eq. 13. */
    public static double missesFromCorrectRejections(double correctRejections, double npp) {
        return wrong("correctRejections", correctRejections, npp(npp));
    }

    /** Returns H = FA · odds(PPP), Eq. 14. */
    public static double hitsFromFalseAlarms(double falseAlarms, double ppp) {
        return right("falseAlarms", falseAlarms, ppp(ppp));
    }

    /** Returns FA = H / odds(PPP), Eq. 15. */
    public static double falseAlarmsFromHits(double hits, double ppp) {
        return wrong("hits", hits, ppp(ppp));
    }

    /** Returns CR = FA · odds(Sp), Eq. 16. */
    public static double correctRejectionsFromFalseAlarms(double falseAlarms, double specificity) {
        return right("falseAlarms", falseAlarms, sp(specificity));
    }

    /** Returns FA = CR / odds(Sp), Eq. 17. */
    public static double falseAlarmsFromCorrectRejections(double correctRejections, double specificity) {
        return wrong("correctRejections", correctRejections, sp(specificity));
    }

    /** Returns H = M · odds(Sn), Eq. 18. */
    public static double hitsFromMisses(double misses, double sensitivity) {
        return right("misses", misses, sn(sensitivity));
    }

    /** Returns M = H / odds(Sn), Eq. 19. */
    public static double missesFromHits(double hits, double sensitivity) {
        return wrong("hits", hits, sn(sensitivity));
    }

    /** The p of odds(p) · odds(partner) = odds(a) · odds(b). */
    private static double solve(double partner, double a, double b) {
        double inFavour = a * b * (1 - partner);
        return inFavour / (inFavour + (1 - a) * (1 - b) * partner);
    }

    private static double right(String name, double errors, double rate) {
        return Checks.nonNegative(name, errors) * rate / (1 - rate);
    }

    private static double wrong(String name, double successes, double rate) {
        return Checks.nonNegative(name, successes) * (1 - rate) / rate;
    }

    private static double sn(double value) {
        return Checks.probability("sensitivity", value);
    }

    private static double sp(double value) {
        return Checks.probability("specificity", value);
    }

    private static double ppp(double value) {
        return Checks.probability("ppp", value);
    }

    private static double npp(double value) {
        return Checks.probability("npp", value);
    }
}
