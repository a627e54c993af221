package org.opchar.core.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Messages about names that the user may have misspelt. */
public final class Names {
    private static final int MOST_LISTED = 20;

    /** Long enough for a path. */
    private static final int LONGEST_LISTED = 200;

    /** Comparing two names costs the product of their lengths. */
    private static final int LONGEST_COMPARED = 100;

    private Names() {}

    /** Says that {@code name} is no known {@code kind}, and suggests the nearest valid name or lists them all. */
    public static String unknown(String kind, String name, Collection<String> valid) {
        String problem = "unknown " + kind + " " + Excerpt.quoted(name);
        if (valid.isEmpty()) {
            return problem + "; there are none here";
        }
        return nearest(name, valid)
                .map(guess -> problem + "; did you mean " + Excerpt.quoted(guess) + "?")
                .orElseGet(() -> problem + "; choose from "
                        + list(valid.stream().map(Excerpt::of).toList()));
    }

    /** The valid name that is {@code typed}, or else that differs from it only in letter case. */
    public static Optional<String> match(String typed, Collection<String> valid) {
        return valid.contains(typed)
                ? Optional.of(typed)
                : valid.stream().filter(typed::equalsIgnoreCase).findFirst();
    }

    /** The same, or an error that suggests a name. */
    public static String require(String kind, String typed, Collection<String> valid) {
        return match(typed, valid).orElseThrow(() -> new InputException(unknown(kind, typed, valid)));
    }

    /** The names joined by commas, cut short if there are many. */
    public static String list(Collection<String> names) {
        String shown = names.stream()
                .limit(MOST_LISTED)
                .map(name -> Excerpt.of(name, LONGEST_LISTED))
                .collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? shown + " and " + (names.size() - MOST_LISTED) + " more" : shown;
    }

    /** A count with its noun, as in "1 patient" or "2,382 patients". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** The valid name fewest edits away, if that is few for a name of this length. */
    public static Optional<String> nearest(String name, Collection<String> valid) {
        String typed = name.toLowerCase(Locale.ROOT);
        int fewest = Math.min(Math.max(1, typed.length() / 3), typed.length() - 1) + 1;
        String best = null;
        for (String candidate : valid) {
            if (typed.length() <= LONGEST_COMPARED && Math.abs(candidate.length() - typed.length()) < fewest) {
                int edits = edits(typed, candidate.toLowerCase(Locale.ROOT));
                if (edits < fewest) {
                    fewest = edits;
                    best = candidate;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** Edit distance in which swapping two neighbours, the commonest slip, counts once. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
