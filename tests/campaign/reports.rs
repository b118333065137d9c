//! Reports for scripts and for CI servers.

use pretty_assertions::assert_eq;
use sigbasis::campaign::{Answer, Campaign, Case, Report};

use crate::shell::{against, json, shell};

fn failing(message: &'static str) -> Campaign {
    Campaign::against(move |_: &Case| Answer::Error(message.into()))
        .cases(12)
        .patience(std::time::Duration::from_secs(600))
}

#[test]
fn the_reports_of_shards_add_up_to_that_of_the_whole() {
    let campaign = failing("no").keep_going(true);
    let whole = campaign.run().unwrap();
    let saved = (0..3).map(|shard| campaign.clone().shard(shard, 3).run().unwrap().to_json());
    let merged = saved.map(|json| Report::from_json(json.as_bytes()).unwrap()).reduce(Report::merge).unwrap();
    assert_eq!(merged.breakdown().to_string(), whole.breakdown().to_string());
    assert_eq!((merged.failed(), merged.findings().len()), (whole.failed(), whole.findings().len()));
}

#[test]
fn a_report_reads_back_and_a_damaged_one_is_refused() {
    let report = failing("no").keep_all(true).run().unwrap();
    let text = report.to_json();
    let read = Report::from_json(text.as_bytes()).unwrap();
    let shown = |report: &Report| report.findings().iter().map(ToString::to_string).collect::<Vec<_>>();
    assert_eq!(shown(&read), shown(&report));
    assert_eq!(read.findings().len() as u64, read.failed());
    for damaged in ["", "{}", &text[..text.len() / 2], &text.replacen("\"cases\": 12", "\"cases\": 13", 1)] {
        assert!(Report::from_json(damaged.as_bytes()).is_err());
    }
}

#[test]
fn junit_holds_any_message_as_text() {
    let xml = failing("]]></failure> \"a\" & \u{1b}[0m\u{ffff}").run().unwrap().to_junit();
    let document = roxmltree::Document::parse(&xml).unwrap();
    let failures: Vec<_> = document.descendants().filter(|node| node.has_tag_name("failure")).collect();
    assert_eq!((failures.len(), document.root_element().attribute("failures")), (1, Some("1")));
    assert!(failures[0].text().unwrap().contains("]]></failure> \"a\" &"));
}

#[test]
fn junit_fails_a_campaign_that_judged_nothing() {
    let report = Campaign::against(|_: &Case| Answer::Declined("no".into())).cases(3).run().unwrap();
    let xml = report.to_junit();
    let document = roxmltree::Document::parse(&xml).unwrap();
    assert_eq!(["failures", "skipped"].map(|name| document.root_element().attribute(name)), [Some("1"); 2]);
}

#[test]
fn the_command_writes_and_merges_reports() {
    let (folder, status, _) =
        against("exit 1", "--cases 12 --shard 0/2 --keep-all --report a.json --report a.xml");
    let first = json(&folder.path().join("a.json"));
    assert_eq!(
        (status, first["findings"].as_array().unwrap().len() as u64),
        (1, first["failed"].as_u64().unwrap())
    );
    assert!(std::fs::read_to_string(folder.path().join("a.xml")).unwrap().starts_with("<?xml"));
    let command = "sigbasis fuzz --cases 12 --shard 1/2 --report b.json && sigbasis fuzz --merge a.json b.json --report c.json";
    let (status, output) = shell(folder.path(), command);
    let merged = json(&folder.path().join("c.json"));
    assert_eq!((status, &merged["cases"], &merged["failed"]), (1, &12.into(), &first["failed"]), "{output}");
    assert_eq!(shell(folder.path(), "sigbasis fuzz --merge b.json").0, 0);
    assert_eq!(shell(folder.path(), "sigbasis fuzz --merge a.xml").0, 2);
}
