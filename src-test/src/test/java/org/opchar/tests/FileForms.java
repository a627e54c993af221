package org.opchar.tests;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.opchar.core.text.Numbers;

/** The same synthetic patients, saved in each way that people save them. */
final class FileForms {
    static final Path FOLDER = Invocation.ROOT.resolve("src-test/src/test/resources/tables");

    private FileForms() {}

    static String plain() throws IOException {
        return Files.readString(FOLDER.resolve("patients.csv"));
    }

    /** By file name. */
    static Map<String, byte[]> all() throws IOException {
        String csv = plain();
        String german = csv.replace(',', ';').replace('.', ',');
        Map<String, byte[]> forms = new LinkedHashMap<>();
        forms.put("marked.csv", utf8("\uFEFF" + csv.replace("\n", "\r\n")));
        forms.put("mac.csv", utf8(csv.replace('\n', '\r')));
        forms.put("unicode.txt", ("\uFEFF" + csv.replace(',', '\t')).getBytes(StandardCharsets.UTF_16LE));
        forms.put("unmarked.csv", csv.getBytes(StandardCharsets.UTF_16BE));
        forms.put("german.csv", german.getBytes(Charset.forName("windows-1252")));
        forms.put("thousands.csv", utf8(german.replaceAll(";(\\d)(\\d{3}),", ";$1.$2,")));
        forms.put("decomposed.csv", utf8(csv.replaceFirst("ü", "u\u0308")));
        forms.put(
                "shouting.csv",
                utf8(csv.replaceFirst(".*", "STUDY,Arm,AGE,SEX,INCOME,OUTCOME").replace(",NA", ",[Not Available]")));
        forms.put(
                "words.csv",
                utf8(csv.replaceAll("(?m)^([^,]+),1,", "$1,Drug,").replaceAll("(?m)^([^,]+),0,", "$1,Placebo,")));
        forms.put(
                "report.csv",
                utf8("Listing 1\n# synthetic\n\n"
                        + csv.replaceFirst("\n", "\n,,years,,EUR,points\n").replace(",", " , ") + "\nSource: none\n"));
        forms.put("packed.csv.gz", gzip(utf8(csv)));
        forms.put("book.xlsx", workbook(Map.of("Data", csv, "About", "Synthetic patients\nMade for a test")));
        for (String name : List.of("patients-5.xpt", "patients-8.xpt", "patients.sas7bdat")) {
            forms.put(name, Files.readAllBytes(FOLDER.resolve(name)));
        }
        forms.put("packed.xpt.gz", gzip(forms.get("patients-5.xpt")));
        return forms;
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    /** Each sheet has a title, blank rows and a blank first column. A cell that starts with = is a formula without a result. */
    static byte[] workbook(Map<String, String> sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            new TreeMap<>(sheets).forEach((name, csv) -> {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 0, "A title");
                List<String> lines = csv.lines().toList();
                for (int row = 0; row < lines.size(); row++) {
                    String[] cells = lines.get(row).split(",", -1);
                    for (int j = 0; j < cells.length; j++) {
                        if (Numbers.parse(cells[j]).isPresent()) {
                            sheet.value(row + 3, j + 1, Double.valueOf(cells[j]));
                        } else if (cells[j].startsWith("=")) {
                            sheet.formula(row + 3, j + 1, cells[j].substring(1));
                        } else if (!cells[j].equals("NA")) {
                            sheet.value(row + 3, j + 1, cells[j]);
                        }
                    }
                }
            });
        }
        return bytes.toByteArray();
    }
}
