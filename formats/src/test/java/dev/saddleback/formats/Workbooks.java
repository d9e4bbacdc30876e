package dev.saddleback.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks. */
final class Workbooks {
    private static final String MAIN = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Workbooks() {}

    /**
     * The parts of a workbook, from each sheet's name and then its rows. Commas separate cells. {@code =5} is a formula
     * with that stored value, {@code =} one without, and {@code @45000} a date.
     */
    static Map<String, String> parts(String... namesAndRows) {
        Map<String, String> parts = new LinkedHashMap<>();
        List<String> texts = new ArrayList<>();
        StringBuilder sheets = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int k = 1; 2 * k <= namesAndRows.length; k++) {
            sheets.append("<sheet name=\"%s\" sheetId=\"%d\" r:id=\"r%d\"/>".formatted(namesAndRows[2 * k - 2], k, k));
            links.append("<Relationship Id=\"r%d\" Target=\"worksheets/s%d.xml\"/>".formatted(k, k));
            parts.put("xl/worksheets/s" + k + ".xml", sheet(namesAndRows[2 * k - 1], texts));
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName=\"/xl/sharedStrings.xml\" ContentType=\"" + TYPE
                        + "sharedStrings+xml\"/><Override PartName=\"/xl/styles.xml\" ContentType=\"" + TYPE
                        + "styles+xml\"/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook " + MAIN
                        + " xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"><sheets>"
                        + sheets + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"22\"/></cellXfs></styleSheet>");
        parts.put(
                "xl/sharedStrings.xml",
                texts.stream()
                        .map(text -> "<si><t>" + text + "</t></si>")
                        .collect(Collectors.joining("", "<sst>", "</sst>")));
        return parts;
    }

    private static String sheet(String rows, List<String> texts) {
        StringBuilder xml = new StringBuilder("<worksheet " + MAIN + "><sheetData>");
        String[] lines = rows.split("\n", -1);
        for (int row = 1; row <= lines.length; row++) {
            xml.append("<row r=\"").append(row).append("\">");
            char column = 'A';
            for (String cell : lines[row - 1].split(",", -1)) {
                xml.append("<c r=\"")
                        .append(column++)
                        .append(row)
                        .append('"')
                        .append(content(cell, texts))
                        .append("</c>");
            }
            xml.append("</row>");
        }
        return xml.append("</sheetData></worksheet>").toString();
    }

    private static String content(String cell, List<String> texts) {
        if (cell.isEmpty() || cell.matches("-?[\\d.]+")) {
            return "><v>" + cell + "</v>";
        }
        String value = "<v>" + cell.substring(1) + "</v>";
        return switch (cell.charAt(0)) {
            case '=' -> "><f>A1+1</f>" + value;
            case '@' -> " s=\"1\">" + value;
            case '#' -> " t=\"e\"><v>" + cell + "</v>";
            default -> {
                texts.add(cell);
                yield " t=\"s\"><v>" + (texts.size() - 1) + "</v>";
            }
        };
    }

    static byte[] pack(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    static Path write(Path file, String... namesAndRows) throws IOException {
        return Files.write(file, pack(parts(namesAndRows)));
    }
}
