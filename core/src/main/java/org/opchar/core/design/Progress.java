package org.opchar.core.design;

/**
 * How one row's trial stands between two looks. It is a value, so an enumeration can gather the trials that stand alike.
 *
 * @param date that of the latest look held
 * @param last when the last look falls
 * @param adapted whether it goes on with another allocation, size or number of events than planned
 * @param failed whether a fit has failed at an interim look
 */
public record Progress(
        Boundary boundary,
        double date,
        Enrolment enrolment,
        Trigger last,
        FinalTest test,
        boolean adapted,
        boolean failed)
        implements Step {
    Progress after(Review review) {
        return new Progress(
                review.boundary, review.look.time(), enrolment, last, test, adapted, failed || review.hasFailure());
    }

    Progress enrolling(Enrolment amended, boolean differs) {
        return new Progress(boundary, date, amended, last, test, differs, failed);
    }

    Progress endingAt(Trigger later) {
        return new Progress(boundary, date, enrolment, later, test, true, failed);
    }

    Progress testing(FinalTest other) {
        return new Progress(boundary, date, enrolment, last, other, adapted, failed);
    }
}
