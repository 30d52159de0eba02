//! One lane's worker, with the questions that it has and those that wait for it.

use std::collections::VecDeque;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use greibach_engine::Abilities;
use greibach_engine::protocol::{Lane, Request, Source, decode, encode};
use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker};

use super::{Task, died, received, with_queue};
use crate::browser::script::release_query;

/// Unwanted work may run this long, because a new worker costs time too.
const GRACE_MS: u32 = 100;
/// Chromium lets an ended worker run on for up to two seconds. If each key began the work anew, those
/// would pile up and starve the editor, so after a cancellation the text must rest this long.
const REST_MS: u32 = 200;
/// A worker that has not taken up a question by now is dead.
const SILENCE_MS: u32 = 3000;

#[derive(Default)]
pub struct Queue {
    pub running: Option<Running>,
    /// The worker is at the first of these.
    sent: VecDeque<Sent>,
    pub waiting: VecDeque<Task>,
    /// Ends the worker while it is at unwanted tasks.
    grace: Option<Timeout>,
    /// Holds back the waiting tasks.
    rest: Option<Timeout>,
    /// Ends the worker when it does not react.
    pub watchdog: Option<Timeout>,
    /// The last worker died, so if this one does too, the task is given up.
    pub retrying: bool,
    needs_whole: bool,
}

struct Sent {
    task: Task,
    is_wanted: bool,
}

pub struct Running {
    worker: Worker,
    pub ready: bool,
    pub source: Option<Rc<Source>>,
    _listeners: [EventListener; 2],
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Queue {
    pub fn is_idle(&self) -> bool {
        self.sent.is_empty()
    }

    /// `task` takes the place of its asker's earlier one.
    pub fn push(&mut self, lane: Lane, task: Task) {
        let is_outdated = |old: &Task| old.asker == task.asker && old.source != task.source;
        if self.rest.is_some() && self.waiting.iter().any(is_outdated) {
            self.rest(lane);
        }
        self.withdraw(lane, task.asker, Some(&task));
        self.waiting.push_back(task);
    }

    /// What the worker has of `asker` goes on only if `successor` is of the same job.
    pub fn withdraw(&mut self, lane: Lane, asker: u32, successor: Option<&Task>) {
        self.waiting.retain(|task| task.asker != asker);
        for Sent { task, is_wanted } in self.sent.iter_mut().filter(|it| it.task.asker == asker) {
            *is_wanted &=
                successor.is_some_and(|it| it.job == task.job && it.source == task.source);
        }
        self.limit_unwanted_work(lane);
    }

    fn limit_unwanted_work(&mut self, lane: Lane) {
        let end = move |queue: &mut Queue| {
            queue.end_worker();
            queue.rest(lane);
        };
        let timer = || Timeout::new(GRACE_MS, move || with_queue(lane, end));
        let is_unwanted = self.sent.front().is_some_and(|it| !it.is_wanted);
        self.grace = is_unwanted.then(|| self.grace.take().unwrap_or_else(timer));
    }

    fn rest(&mut self, lane: Lane) {
        self.rest =
            Some(Timeout::new(REST_MS, move || with_queue(lane, |queue| queue.rest = None)));
    }

    fn expect_a_sign(&mut self, lane: Lane) {
        self.watchdog = Some(Timeout::new(SILENCE_MS, move || died(lane)));
    }

    /// The tasks that it had wait again, if they are still wanted.
    pub fn end_worker(&mut self) {
        (self.running, self.watchdog, self.grace) = (None, None, None);
        while let Some(Sent { task, is_wanted }) = self.sent.pop_back() {
            if is_wanted {
                self.waiting.push_front(task);
            }
        }
    }

    /// The task that the worker has answered, if it is still wanted.
    pub fn finish(&mut self, lane: Lane) -> Option<Task> {
        let done = self.sent.pop_front()?;
        self.watchdog = None;
        if !self.is_idle() {
            self.expect_a_sign(lane);
        }
        self.limit_unwanted_work(lane);
        done.is_wanted.then_some(done.task)
    }

    pub fn start(&mut self, lane: Lane) {
        if self.running.is_some() {
            return;
        }
        let name = if self.needs_whole { "worker" } else { "starter" };
        let Ok(worker) = Worker::new(&format!("./worker-loader.js{}#{name}", release_query()))
        else {
            return self.expect_a_sign(lane);
        };
        let on_message = move |event: &web_sys::Event| {
            let bytes = Uint8Array::new(&event.unchecked_ref::<MessageEvent>().data()).to_vec();
            received(lane, decode(&bytes));
        };
        let _listeners = [
            EventListener::new(&worker, "message", on_message),
            EventListener::new(&worker, "error", move |_| died(lane)),
        ];
        self.running = Some(Running { worker, ready: false, source: None, _listeners });
    }

    /// A lane that is at work keeps its worker.
    pub fn start_whole(&mut self, lane: Lane) {
        if self.is_idle() && !std::mem::replace(&mut self.needs_whole, true) {
            self.running = None;
            self.start(lane);
        }
    }

    /// The browser holds a worker's answers back while it paints, and the worker would stand idle
    /// meanwhile. So the questions about a short text follow each other without waiting.
    fn can_send(&self, task: &Task) -> bool {
        let can_follow = |Sent { task: earlier, .. }: &Sent| {
            earlier.asker != task.asker
                && earlier.source == task.source
                && Abilities::starter_converts(&task.source)
        };
        self.rest.is_none() && self.suits(task) && self.sent.iter().all(can_follow)
    }

    fn suits(&self, task: &Task) -> bool {
        self.needs_whole || Abilities::starter_suffices(&task.source, &task.question)
    }

    pub fn advance(&mut self, lane: Lane) {
        if self.waiting.is_empty() {
            return;
        }
        if !self.waiting.iter().all(|task| self.suits(task)) {
            self.start_whole(lane);
        }
        self.start(lane);
        while self.waiting.front().is_some_and(|task| self.can_send(task))
            && let Some(running) = self.running.as_mut().filter(|running| running.ready)
            && let Some(task) = self.waiting.pop_front()
        {
            let is_new = running.source.replace(task.source.clone()).as_ref() != Some(&task.source);
            let request = Request {
                source: is_new.then(|| task.source.clone()),
                question: task.question.clone(),
            };
            // If this fails, the watchdog replaces the worker.
            let _ = running.worker.post_message(&Uint8Array::from(&encode(&request)[..]));
            if self.is_idle() {
                self.expect_a_sign(lane);
            }
            self.sent.push_back(Sent { task, is_wanted: true });
        }
    }
}
