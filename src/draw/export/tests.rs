use super::{TraceFormat, View, Viewer, brackets, dot, forest, slide, trace};
use crate::draw::Scale;
use crate::scene::recording::Recording;
use crate::scene::tests::finished;
use crate::scene::{Query, Scene, Shown, Step};
use crate::{Grammar, Input, Parser, Sentence, Strategy};

const HOSTILE: &str = r#"S -> A& B$ [1]
A& -> '<b>"&\N' [1]
B$ -> '=1+{%]' '(' [1]"#;

fn hostile() -> (Sentence, Recording, Scene) {
    let grammar = Grammar::read(HOSTILE).into_result().unwrap();
    let sentence = grammar.sentence(r#"<b>"&\N =1+{%] ("#, Input::Words).unwrap();
    let run = finished(&sentence, &Strategy::known("astar:sx"));
    let scene = run.scene(&Query::at(Step::End)).unwrap();
    (sentence, run, scene)
}

#[test]
fn svg_is_well_formed_stands_alone_and_keeps_text_as_text() {
    let (sentence, ..) = hostile();
    for (view, step) in [(View::Chart, 9), (View::Agenda, 0), (View::Hypergraph, 9), (View::Tree, 9)] {
        let (file, _) = Viewer::new(&sentence, &Strategy::known("astar:sx"))
            .unwrap()
            .svg(super::Picture { step: Step::At(step), view, scale: crate::draw::Scale::Log, tree: None })
            .unwrap();
        let document = roxmltree::Document::parse(&file).unwrap();
        let texts: Vec<_> = document.descendants().filter(|node| node.has_tag_name("text")).collect();
        assert!(texts.iter().any(|node| node.text().unwrap().starts_with(r#"<b>"&\"#)), "{view:?}");
        for modern in ["var(", ":is(", "light-dark", "NaN", "inf"] {
            assert!(!file.contains(modern), "{view:?} has {modern}");
        }
    }
}

#[test]
fn trees_are_written_as_the_command_writes_them_and_for_latex() {
    let (sentence, _, scene) = hostile();
    let tree = Parser::new(&sentence, &Strategy::default()).finish().tree.unwrap();
    assert_eq!(brackets(&scene, &scene.forest), format!("{tree}\n"));
    let expected = r#"\begin{forest}
[{S}
  [{A\&} [{\textless{}b\textgreater{}"\&\textbackslash{}N}]]
  [{B\$} [{=1+\{\%]}] [{(}]]]
\end{forest}
"#;
    let file = forest(&scene, &scene.forest);
    assert!(file.ends_with(expected), "{file}");
}

#[test]
fn a_slide_tells_its_step_and_keeps_text_as_text() {
    let shown = Shown::One(hostile().2.into());
    let file = slide(&shown, &["A* · <SX>".into()], View::Hypergraph, None, Scale::Log);
    let document = roxmltree::Document::parse(&file).unwrap();
    let texts: Vec<_> = document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect();
    assert!(texts[0].starts_with("Pop 6."), "{texts:?}");
    assert!(texts.contains(&"A* · <SX>") && texts.contains(&r#"<b>"&\N"#), "{texts:?}");
}

#[test]
fn a_trace_keeps_head_words() {
    let sentence = Grammar::builtin("pizza").unwrap().sentence("I ate pizza", Input::Words).unwrap();
    let run = finished(&sentence, &Strategy::known("lexicalised"));
    assert!(trace(&run.parser, TraceFormat::Csv).contains(r#","VP[ate]",1,3,"#));
}

#[test]
fn dot_has_a_point_for_each_hyperedge() {
    let file = dot(hostile().2.graph().unwrap());
    assert!(file.contains(r#"[label="<b>\"&amp;\\N 0–1""#), "{file}");
    assert_eq!((file.matches("shape=point").count(), file.matches(" -> e").count()), (3, 5));
}

#[test]
fn a_trace_has_every_pop() {
    let (sentence, run, _) = hostile();
    let write = |format| trace(&run.parser, format);
    let pops: Vec<serde_json::Value> = serde_json::from_str(&write(TraceFormat::Json)).unwrap();
    let mut parser = Parser::new(&sentence, &run.strategy);
    let labels: Vec<String> = std::iter::from_fn(|| parser.step()).map(|pop| pop.label).collect();
    assert_eq!(pops.iter().map(|pop| pop["label"].as_str().unwrap()).collect::<Vec<_>>(), labels);
    let csv = write(TraceFormat::Csv);
    assert_eq!(csv.lines().count(), labels.len() + 1);
    assert!(csv.contains(r#","'=1+{%]",1,2,"#) && csv.contains(r#","<b>""&\N",0,1,"#), "{csv}");
}
