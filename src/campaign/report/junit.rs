//! Reports in the XML of JUnit, which CI servers show.

use super::counts::Report;

impl Report {
    /// The report as JUnit's XML. Each finding is a test that fails. Each task, algebra and kind of coefficients
    /// without a finding is a test too, which is skipped if none of its cases was judged.
    pub fn to_junit(&self) -> String {
        let mut tests = Vec::new();
        let mut failures = self.findings.len();
        let mut skipped = 0;
        for (setting, tally) in &self.settings {
            let counts = format!(
                "{} passed, {} failed, {} abandoned, {} declined",
                tally.passed, tally.failed, tally.abandoned, tally.declined
            );
            if tally.passed + tally.failed == 0 {
                skipped += 1;
                tests.push(test(setting, &format!(r#"<skipped message="{counts}"/>"#)));
            } else if tally.failed == 0 {
                tests.push(test(setting, &format!("<system-out>{counts}</system-out>")));
            }
        }
        for finding in &self.findings {
            let name = format!("{} {:08x}", finding.case.setting(), finding.case.digest() as u32);
            tests.push(test(
                &name,
                &failure(&finding.symptom().to_string(), finding.cause(), &finding.to_string()),
            ));
        }
        let summary: String = self.warnings().iter().map(|warning| format!("warning: {warning}\n")).collect();
        let summary = format!("{summary}{self}");
        if !self.is_conclusive() {
            failures += 1;
            tests.push(test(
                "enough cases are judged",
                &failure("undecided", "too few cases were judged", &summary),
            ));
        }
        let counts = format!(
            r#"name="sigbasis fuzz" tests="{}" failures="{failures}" errors="0" skipped="{skipped}" time="{:.3}""#,
            tests.len(),
            self.elapsed.as_secs_f64()
        );
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n  <testsuite {counts}>\n{}    \
             <system-out>{}</system-out>\n  </testsuite>\n</testsuites>\n",
            tests.concat(),
            escaped(&summary)
        )
    }
}

fn test(name: &str, body: &str) -> String {
    format!("    <testcase classname=\"sigbasis\" name=\"{}\">{body}</testcase>\n", escaped(name))
}

fn failure(kind: &str, message: &str, text: &str) -> String {
    format!(r#"<failure type="{kind}" message="{}">{}</failure>"#, escaped(message), escaped(text))
}

/// XML cannot hold most control characters, even as references.
fn escaped(text: &str) -> String {
    let mut xml = String::new();
    for c in text.chars() {
        match c {
            '&' => xml += "&amp;",
            '<' => xml += "&lt;",
            '>' => xml += "&gt;",
            '"' => xml += "&quot;",
            '\n' | '\t' => xml.push(c),
            _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => xml.push('\u{fffd}'),
            _ => xml.push(c),
        }
    }
    xml
}
