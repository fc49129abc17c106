package org.geoadjust.jobs.internal.proof;

import java.util.List;

/** Puts faults of random size and place into a job. Sizes are spread evenly over their logarithm. */
record Mishaps(FieldJob job) {
    private double size(double least, double most) {
        return least * Math.pow(most / least, job.random().nextDouble());
    }

    /** In a measurement of some types, or of any; sizes in sigmas. Returns its id. */
    String blunder(double least, double most, String... types) {
        BookedRow row = job.pick((types.length == 0 ? job.observations() : job.rows(types))
                .stream().filter(each -> !each.has("hold")).toList());
        job.blunder(row, size(least, most));
        return row.id();
    }

    /** Sizes in metres. Returns the mark's id. */
    String movedMark(double least, double most) {
        BookedRow mark =
                job.pick(job.stations().stream().filter(row -> row.has("fix")).toList());
        double size = size(least, most);
        if (mark.text("fix").equals("z")) {
            return mark.add("z", size).id();
        }
        double way = job.random().nextDouble(2 * Math.PI);
        return mark.add("x", size * Math.cos(way))
                .add("y", size * Math.sin(way))
                .id();
    }

    /** Of an antenna, an instrument or a target; a blunder in a job that has none of those. */
    void height() {
        List<BookedRow> rows = job.rows("gnss", "zenith");
        if (rows.isEmpty()) {
            blunder(5, 30);
            return;
        }
        BookedRow one = job.pick(rows);
        boolean target = one.is("zenith") && job.random().nextBoolean();
        double size = one.is("gnss") ? size(0.03, 0.9) : size(0.01, 0.3);
        job.rows("gnss", "zenith", "slope").stream()
                .filter(row -> row.text("from_id").equals(one.text("from_id")))
                .filter(row -> !target || row.text("to_id").equals(one.text("to_id")))
                .forEach(row -> row.add(target ? "ht" : "hi", size));
    }

    void halvedSigmas() {
        for (BookedRow row : job.observations()) {
            for (String field : List.of("sigma", "cxx", "cxy", "cxz", "cyy", "cyz", "czz")) {
                if (row.has(field)) {
                    row.set(field, row.number(field) / (field.equals("sigma") ? 2 : 4));
                }
            }
        }
    }
}
