//! A new user's first build, with every dependency compiled from nothing.

use crate::builds::row;
use crate::project::{Project, dependency_on, least_time};
use crate::revision::{Revision, this_checkout};

const ROUNDS: usize = 5;

fn project(name: &str, dependency: &str, expression: &str) -> Project {
    let project = Project::new(name, dependency);
    project.write("src/main.rs", &format!("fn main() {{ let x = 2.0; println!(\"{{:?}}\", {expression}); }}"));
    project.cargo(&["fetch"]);
    project
}

pub fn cold(earlier: &Revision) -> String {
    let formula: &str = "rpn_expr::rpn!(x^2 + 1)";
    let with_exmex: &str = "exmex::Express::eval(&exmex::parse::<f64>(\"x^2 + 1\").unwrap(), &[x])";
    let projects: [Project; 3] = [
        project("cold", &dependency_on(this_checkout(), ""), formula),
        project("cold-earlier", &dependency_on(&earlier.root, ""), formula),
        project("cold-exmex", "exmex = \"0.21\"", with_exmex),
    ];
    // The projects take turns, so that a change in the machine's speed affects all three.
    let mut least: [f64; 3] = [f64::INFINITY; 3];
    for _ in 0..ROUNDS {
        for (project, least) in projects.iter().zip(&mut least) {
            project.cargo(&["clean"]);
            *least = least.min(least_time(1, || drop(project.cargo(&["build"]))));
        }
    }
    let [ours, before, exmex] = least;
    row("cold", "A new crate that uses this one", &format!("The same at `{}`", earlier.name), ours, before)
        + &row("cold", "A new crate that uses this one", "One that uses `exmex`", ours, exmex)
}
