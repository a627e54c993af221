package org.opchar.reports.format;

import java.util.List;

/**
 * Rows under named columns, as a {@link TableBuilder} makes them.
 *
 * @param rows each cell is a string or a double, which is NaN for a missing number
 */
public record Table(List<String> columnNames, List<List<Object>> rows) {}
