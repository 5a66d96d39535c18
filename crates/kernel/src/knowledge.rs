//! All that has been checked about one specification.

use crate::claims::automatic::{self, Automata};
use crate::claims::periods::{self, Period};
use crate::claims::positions::{self, Answer};
use crate::claims::{self, Setting};
use crate::claims::{factors, linear_forms, recurrence};
use crate::figures::substitution::Substitution;
use crate::flaw::{Flaw, ensure};
use crate::induction::{contracts, may_meet_convention};
use crate::logic::steps::Scope;
use crate::model::{Model, Models};
use crate::productivity;
use crate::productivity::termination;
use crate::proof::{
    Aim, Argument, Automatic, ClaimProof, DataProof, Decision, Generation, Induction, Law, Lemma, LinearForm,
    Periodicity, ProductivityProof, StrongInduction,
};
use crate::verdicts;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use wellspring_automata::Question;
use wellspring_rewriting::{Budget, Symbol, Term, Termination};
use wellspring_spec::{Cause, Equation, Sort, Spec};

/// All that has been checked about one specification.
///
/// Its fields are private, and each method that adds to it checks a proof first. A report states nothing else as an answer.
pub struct Knowledge {
    typed: Model,
    data: Vec<DataProof>,
    /// The data functions that are not yet known to be total.
    open_data: BTreeSet<Symbol>,
    /// The sequences that are not yet known to rest on no convention.
    open_sequences: BTreeSet<Symbol>,
    inductions: Vec<StrongInduction>,
    /// The constants that all models agree on, whatever the verdict.
    fixed: BTreeSet<Symbol>,
    verdict: Option<(Argument, Models)>,
    obs: Option<Termination>,
    productivity: Option<(ProductivityProof, FxHashSet<Symbol>)>,
    stalls: Vec<(Term, usize)>,
    laws: Vec<(Law, Induction)>,
    forms: Vec<(Symbol, LinearForm)>,
    periods: Vec<(Periodicity, Period)>,
    automata: Vec<(Automatic, Automata)>,
    statements: Vec<(Question<Term>, Option<Settled>)>,
    claims: Vec<Option<(ClaimProof, Models)>>,
}

/// The answer to a statement about positions.
pub struct Settled {
    pub answer: Answer,
    pub decision: Decision,
}

impl Knowledge {
    pub fn new(spec: &Spec) -> Self {
        Self {
            typed: Model::as_typed(spec),
            data: Vec::new(),
            open_data: spec.data_functions(),
            open_sequences: spec
                .signature()
                .sequences
                .keys()
                .copied()
                .filter(|own| may_meet_convention(spec, *own))
                .collect(),
            inductions: Vec::new(),
            fixed: BTreeSet::new(),
            verdict: None,
            obs: None,
            productivity: None,
            stalls: Vec::new(),
            laws: Vec::new(),
            forms: Vec::new(),
            periods: Vec::new(),
            automata: Vec::new(),
            statements: Vec::new(),
            claims: vec![None; spec.claims().len()],
        }
    }

    /// Learns that some data functions terminate.
    pub fn learn_data(&mut self, proof: DataProof, budget: &Budget) -> Result<(), Flaw> {
        termination::check_data(self.spec(), &proof, &self.open_data, budget)?;
        for member in &proof.members {
            self.open_data.remove(member);
        }
        self.data.push(proof);
        Ok(())
    }

    /// Learns what an induction aims at: that some symbols are productive, that an element never comes, or that no term of
    /// some sequences rests on a convention. For those, the equations then say what their author did.
    pub fn learn_induction(&mut self, proof: StrongInduction, budget: &Budget) -> Result<(), Flaw> {
        let spec = self.spec();
        match &proof.aim {
            Aim::Total(symbols) => {
                let data = spec.data_functions();
                let is_total = |symbol| {
                    if data.contains(&symbol) { !self.open_data.contains(&symbol) } else { self.is_productive(symbol) }
                };
                ensure(
                    !proof.ignores_far_overflow || spec.signature().semantics.is_operational,
                    Flaw::OverflowIgnored,
                )?;
                contracts::check_for_program(spec, &proof, &is_total, budget)?;
                let needed = spec.reachable(symbols.iter().copied());
                ensure(needed.is_disjoint(&self.open_sequences), Flaw::TermMayHaveNoValue)?;
            }
            Aim::Exact(sequences) => {
                contracts::check(spec, &proof, &|symbol| contracts::is_apart(spec, sequences, symbol), budget)?;
                self.open_sequences.retain(|sequence| !sequences.contains(sequence));
            }
            &Aim::Hangs(constant, index) => {
                // A symbol that is not looked into may give anything, so it need not be total.
                contracts::check(spec, &proof, &|_| true, budget)?;
                self.stalls.push((Term::constant(constant), index as usize));
            }
        }
        self.inductions.push(proof);
        Ok(())
    }

    /// The data sets are made of the results of the data functions, so a model needs those to be total. And the equations
    /// of a sequence count only once no term is known to lack a value.
    fn ensure_data(&self, symbols: impl IntoIterator<Item = Symbol>) -> Result<(), Flaw> {
        if self.open_data.is_empty() && self.open_sequences.is_empty() {
            return Ok(());
        }
        let needed = self.spec().reachable(symbols);
        ensure(needed.is_disjoint(&self.open_data), Flaw::DataMayNotTerminate)?;
        ensure(needed.is_disjoint(&self.open_sequences), Flaw::TermMayHaveNoValue)
    }

    /// The same for all symbols.
    fn ensure_all_data(&self) -> Result<(), Flaw> {
        self.ensure_data(self.open_data.union(&self.open_sequences).copied())
    }

    /// Learns that the equations which this constant rests on have one model by themselves. Every model extends that one.
    pub fn learn_fixed(&mut self, constant: Symbol, argument: &Argument, budget: &Budget) -> Result<(), Flaw> {
        self.ensure_data([constant])?;
        let needed = self.spec().reachable([constant]);
        verdicts::only_model(&self.spec().restricted_to(&needed), argument, budget)?;
        self.fixed.extend(needed);
        Ok(())
    }

    pub fn learn_verdict(&mut self, argument: Argument, budget: &Budget) -> Result<(), Flaw> {
        if !matches!(argument, Argument::Undefined { .. }) {
            self.ensure_all_data()?;
        }
        let models = verdicts::check(self.spec(), &argument, budget)?;
        self.verdict = Some((argument, models.clone()));
        if self.is_vacuous() {
            self.claims.fill(Some((ClaimProof::NoModel, models)));
        }
        Ok(())
    }

    /// Whether every claim holds for want of a model. Haskell's lists have their values all the same.
    pub fn is_vacuous(&self) -> bool {
        self.verdict.as_ref().is_some_and(|(_, models)| claims::is_vacuous(self.spec(), models))
    }

    /// Learns that Obs terminates or loops.
    pub fn learn_obs(&mut self, obs: Termination) -> Result<(), Flaw> {
        let is_own = self.spec().unfold().is_ok_and(|proper| proper.obs_system().as_ref() == Some(obs.system()));
        ensure(is_own, Flaw::TerminationOfOtherRules)?;
        self.obs = Some(obs);
        Ok(())
    }

    pub fn learn_productivity(&mut self, proof: ProductivityProof, budget: &Budget) -> Result<(), Flaw> {
        let mut productive = productivity::check(self.spec(), &proof, budget)?;
        productive.retain(|symbol| self.ensure_data([*symbol]).is_ok());
        self.productivity = Some((proof, productive));
        Ok(())
    }

    /// Learns that rewriting cannot give one of the first `count` elements of a ground term.
    pub fn learn_stall(&mut self, term: &Term, count: usize) -> Result<(), Flaw> {
        ensure(Scope::new(self.spec()).sort_of(term).is_some_and(Sort::is_stream), Flaw::NotAGroundStream)?;
        let index = productivity::unreachable_element(&self.typed, term, count).ok_or(Flaw::NoStall)?;
        self.stalls.push((term.clone(), index));
        Ok(())
    }

    /// Learns that a constant has a closed form or a linear recurrence, in every model.
    pub fn learn_law(&mut self, law: Law, induction: Induction, budget: &Budget) -> Result<(), Flaw> {
        self.ensure_data([law.constant])?;
        recurrence::with_lemmas(self.spec(), &[], &[Lemma::Law(law.clone(), induction)], budget)?;
        self.laws.push((law, induction));
        Ok(())
    }

    /// Learns another way to write a constant that has a law.
    pub fn learn_form(&mut self, constant: Symbol, form: LinearForm) -> Result<(), Flaw> {
        let (law, _) = self.laws.iter().find(|(law, _)| law.constant == constant).ok_or(Flaw::NoLawForForm)?;
        linear_forms::check(&self.typed, law, &form)?;
        self.forms.push((constant, form));
        Ok(())
    }

    pub fn learn_period(&mut self, proof: Periodicity, budget: &Budget) -> Result<(), Flaw> {
        let period = periods::check(&self.typed, proof, budget)?;
        self.ensure_data([proof.constant])?;
        self.periods.push((proof, period));
        Ok(())
    }

    pub fn learn_automata(&mut self, proof: Automatic, budget: &Budget) -> Result<(), Flaw> {
        self.ensure_data(proof.streams.iter().flat_map(|stream| stream.symbols()))?;
        let automata = automatic::check(self.spec(), &proof, budget)?;
        self.automata.push((proof, automata));
        Ok(())
    }

    /// The substitution that makes a ground stream. Its [figures](crate::figures) can then be decided.
    pub fn substitution(&self, proof: &Generation, budget: &Budget) -> Result<Substitution, Flaw> {
        match proof {
            Generation::Equations(stream, is_unique) => {
                self.ensure_data(stream.symbols())?;
                Substitution::of_equations(self.spec(), stream, is_unique, budget)
            }
            Generation::Automaton(stream, place) => {
                Substitution::of_automaton(&self.automata.get(*place).ok_or(Flaw::StreamWithoutAutomaton)?.1, stream)
            }
        }
    }

    /// Takes up a statement about positions, which has no answer yet.
    pub fn ask(&mut self, question: Question<Term>) {
        self.statements.push((question, None));
    }

    pub fn settle(&mut self, index: usize, decision: Decision, budget: &Budget) -> Result<(), Flaw> {
        let (question, _) = self.statements.get(index).ok_or(Flaw::NoSuchStatement)?;
        self.ensure_data(question.sequences.iter().flat_map(|term| term.symbols()))?;
        let model = self.evaluable();
        let answer = match &decision {
            Decision::Search(bound) => positions::by_search(model, question, &[], *bound, &mut drop, budget)
                .ok_or(Flaw::SmallPositionsDoNotSettle)?,
            Decision::Automata(place) => {
                let (_, automata) = self.automata.get(*place).ok_or(Flaw::StreamWithoutAutomaton)?;
                positions::by_automata(model, question, automata, budget)?
            }
            Decision::Factors(proof) => {
                positions::by_factors(model, question, &factors::check(self.spec(), proof, budget)?, budget)?
            }
            Decision::Claim { truth, witnesses, proof } => {
                self.ensure_all_data()?;
                let (setting, claim) = self.as_claim(index, *truth, witnesses).ok_or(Flaw::NotAClaim)?;
                ensure(proof.is_for_claim(), Flaw::NotAClaim)?;
                claims::check(&setting, &claim, proof, budget)?;
                Answer::Truth { is_true: *truth, witness: None }
            }
        };
        self.statements[index].1 = Some(Settled { answer, decision });
        Ok(())
    }

    /// The claim that a statement has this truth value, and what its proof may use.
    pub fn as_claim(&self, index: usize, truth: bool, witnesses: &[Term]) -> Option<(Setting, Equation)> {
        let (spec, claim) = positions::as_claim(self.evaluable(), &self.statements.get(index)?.0, truth, witnesses)?;
        Some((Setting { lemmas: self.setting(self.claims.len()).lemmas, ..Setting::alone(&spec) }, claim))
    }

    pub fn learn_claim(&mut self, index: usize, proof: ClaimProof, budget: &Budget) -> Result<(), Flaw> {
        self.ensure_all_data()?;
        let claim = self.spec().claims().get(index).ok_or(Flaw::NoSuchClaim)?;
        let setting = self.setting(index);
        let proof = if self.is_vacuous() { ClaimProof::NoModel } else { proof };
        claims::check(&setting, claim, &proof, budget)?;
        self.claims[index] = Some((proof, setting.models));
        Ok(())
    }

    pub fn spec(&self) -> &Spec {
        &self.typed.program.spec
    }

    pub fn typed(&self) -> &Model {
        &self.typed
    }

    pub fn data(&self) -> &[DataProof] {
        &self.data
    }

    pub fn open_data(&self) -> &BTreeSet<Symbol> {
        &self.open_data
    }

    pub fn open_sequences(&self) -> &BTreeSet<Symbol> {
        &self.open_sequences
    }

    pub fn inductions(&self) -> &[StrongInduction] {
        &self.inductions
    }

    pub fn forms(&self) -> &[(Symbol, LinearForm)] {
        &self.forms
    }

    pub fn periods(&self) -> &[(Periodicity, Period)] {
        &self.periods
    }

    /// Whether the equations give this constant one value, whatever they leave open or contradict elsewhere.
    pub fn is_fixed(&self, constant: Symbol) -> bool {
        self.fixed.contains(&constant) || self.is_productive(constant)
    }

    pub fn verdict(&self) -> Option<&(Argument, Models)> {
        self.verdict.as_ref()
    }

    pub fn obs(&self) -> Option<&Termination> {
        self.obs.as_ref()
    }

    pub fn productivity(&self) -> Option<&ProductivityProof> {
        self.productivity.as_ref().map(|(proof, _)| proof)
    }

    /// Whether rewriting never hangs on it. It may still meet a failure.
    pub fn is_productive(&self, symbol: Symbol) -> bool {
        let covers = |proof: &StrongInduction| matches!(&proof.aim, Aim::Total(symbols) if symbols.contains(&symbol));
        self.productivity.as_ref().is_some_and(|(_, productive)| productive.contains(&symbol))
            || self.inductions.iter().any(covers)
    }

    /// Whether a constant is made of a list that has a value, and so an end.
    pub fn is_finite(&self, symbol: Symbol) -> bool {
        self.is_productive(symbol) && self.spec().failures(symbol).contains(&&Cause::End)
    }

    /// Terms that are not productive, each with the element that is out of reach.
    pub fn stalls(&self) -> &[(Term, usize)] {
        &self.stalls
    }

    /// The only model, or else the equations as typed. What it evaluates to holds in every model.
    pub fn evaluable(&self) -> &Model {
        match &self.verdict {
            Some((_, Models { known, is_complete: true })) if known.len() == 1 => &known[0],
            _ => &self.typed,
        }
    }

    pub fn automata(&self) -> &[(Automatic, Automata)] {
        &self.automata
    }

    pub fn statements(&self) -> &[(Question<Term>, Option<Settled>)] {
        &self.statements
    }

    pub fn laws(&self) -> &[(Law, Induction)] {
        &self.laws
    }

    /// The proof or refutation of a claim, with the models that it may speak of.
    pub fn claim(&self, index: usize) -> Option<&(ClaimProof, Models)> {
        self.claims[index].as_ref()
    }

    pub fn is_proved(&self, index: usize) -> bool {
        self.claim(index).is_some_and(|(proof, _)| proof.is_for_claim())
    }

    /// What a proof of this claim may use.
    pub fn setting(&self, index: usize) -> Setting {
        let earlier = self.spec().claims().iter().enumerate().take(index);
        Setting {
            typed: self.typed.clone(),
            models: self.verdict.as_ref().map(|(_, models)| models.clone()).unwrap_or_default(),
            lemmas: earlier.filter(|(index, _)| self.is_proved(*index)).map(|(_, claim)| claim.clone()).collect(),
        }
    }
}
