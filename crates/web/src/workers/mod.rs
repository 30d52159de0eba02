//! The workers, and the queue of questions for each.
//!
//! A worker is asked one question at a time. Each asker has at most one question waiting, its
//! latest. Work that nobody wants any more is cancelled by ending its worker, and a worker that
//! dies is replaced. Neither loses anything, because a question brings its text along.
//!
//! A lane begins with the small starter, and changes to the whole worker for good at the first
//! question that needs it.

mod delivery;
pub mod in_place;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use greibach_engine::Abilities;
use greibach_engine::protocol::{Lane, Question, Reply, Request, Source, decode, encode};
use greibach_worker::BUILD;
use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use crate::browser::script::release_query;
use delivery::Deliver;

/// Unwanted work may run this long, because a new worker costs time too.
const GRACE_MS: u32 = 100;
/// Chromium lets an ended worker run on for up to two seconds. If each key began the work anew, those
/// would pile up and starve the editor, so after a cancellation the text must rest this long.
const REST_MS: u32 = 200;
/// A worker that has not taken up a question by now is dead.
const SILENCE_MS: u32 = 3000;
const LONG_TEXT: usize = 100_000;

pub struct Task {
    pub asker: u32,
    pub source: Rc<Source>,
    pub question: Question,
    pub job: u64,
    pub deliver: Deliver,
}

#[derive(Default)]
struct Queue {
    running: Option<Running>,
    current: Option<Task>,
    waiting: VecDeque<Task>,
    /// Ends the worker when the current task is unwanted.
    grace: Option<Timeout>,
    /// Holds back the waiting tasks.
    rest: Option<Timeout>,
    /// Ends the worker when it does not react.
    watchdog: Option<Timeout>,
    /// The last worker died, so if this one does too, the task is given up.
    retrying: bool,
    needs_whole: bool,
}

struct Running {
    worker: Worker,
    ready: bool,
    source: Option<Rc<Source>>,
    _listeners: [EventListener; 2],
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

thread_local! {
    static WATCHER: RefCell<Callback<(Lane, Option<String>)>> = RefCell::default();
    static QUEUES: [RefCell<Queue>; 3] = Default::default();
}

/// Changes a queue, and then keeps its worker busy.
fn with_queue<T>(lane: Lane, change: impl FnOnce(&mut Queue) -> T) -> T {
    QUEUES.with(|queues| {
        let mut queue = queues[lane as usize].borrow_mut();
        let result = change(&mut queue);
        queue.advance(lane);
        if queue.current.is_none() {
            tell(lane, None);
        }
        result
    })
}

/// `watcher` hears how far each lane's work is, and `None` when there is none.
pub fn watch(watcher: Callback<(Lane, Option<String>)>) {
    WATCHER.set(watcher);
}

fn tell(lane: Lane, progress: Option<String>) {
    WATCHER.with_borrow(|watcher| watcher.emit((lane, progress)));
}

pub fn cancel(lane: Lane) {
    give_up(lane, "Cancelled. This runs again when you change the grammar or a setting.");
}

/// Starts a lane's worker before it is needed.
pub fn warm_up(lane: Lane) {
    with_queue(lane, |queue| queue.start(lane));
}

/// The browser holds a worker's answers back until it has painted the key, and all other questions wait
/// for the reading. So a short text is read in place. The page's first text is not: whatever that does
/// to the reader, a reload must still open it.
fn read_in_place(lane: Lane, task: &Task) -> Option<Vec<u8>> {
    let is_quick = matches!(task.question, Question::Read(_) | Question::Colours(_))
        && Abilities::starter_converts(&task.source);
    let is_idle = |queue: &mut Queue| {
        queue.current.is_none() && queue.running.as_ref().is_some_and(|it| it.source.is_some())
    };
    (is_quick && with_queue(lane, is_idle))
        .then(|| in_place::answer(&task.source, &task.question))?
}

pub fn ask(lane: Lane, task: Task) {
    if let Some(answer) = read_in_place(lane, &task) {
        withdraw(lane, task.asker);
        // What is held is older, and must not come after this.
        delivery::flush();
        return (task.deliver)(Ok(answer));
    }
    // The results for a long text will need the whole worker, which can load while that is read.
    if lane == Lane::Reader && !Abilities::starter_converts(&task.source) {
        with_queue(Lane::Main, |queue| {
            if queue.current.is_none() {
                queue.start_whole(Lane::Main);
            }
        });
    }
    with_queue(lane, |queue| {
        let continues = queue
            .current
            .as_ref()
            .is_some_and(|old| old.job == task.job && old.source == task.source);
        let is_outdated = |old: &Task| old.asker == task.asker && old.source != task.source;
        if queue.rest.is_some() && queue.waiting.iter().any(is_outdated) {
            queue.rest(lane);
        }
        queue.withdraw(lane, task.asker, !continues);
        queue.waiting.push_back(task);
    });
}

pub fn withdraw(lane: Lane, asker: u32) {
    with_queue(lane, |queue| queue.withdraw(lane, asker, true));
}

impl Queue {
    fn withdraw(&mut self, lane: Lane, asker: u32, cancel: bool) {
        self.waiting.retain(|task| task.asker != asker);
        if cancel
            && self.grace.is_none()
            && self.current.as_ref().is_some_and(|task| task.asker == asker)
        {
            let end = move |queue: &mut Queue| {
                queue.end_worker();
                queue.rest(lane);
            };
            self.grace = Some(Timeout::new(GRACE_MS, move || with_queue(lane, end)));
        }
    }

    fn rest(&mut self, lane: Lane) {
        self.rest =
            Some(Timeout::new(REST_MS, move || with_queue(lane, |queue| queue.rest = None)));
    }

    /// Returns the task that the worker had, if that is still wanted.
    fn end_worker(&mut self) -> Option<Task> {
        self.running = None;
        self.take_current()
    }

    fn take_current(&mut self) -> Option<Task> {
        self.watchdog = None;
        let wanted = self.grace.take().is_none();
        self.current.take().filter(|_| wanted)
    }

    fn start(&mut self, lane: Lane) {
        if self.running.is_some() {
            return;
        }
        let name = if self.needs_whole { "worker" } else { "starter" };
        let Ok(worker) = Worker::new(&format!("./worker-loader.js{}#{name}", release_query()))
        else {
            self.watchdog = Some(Timeout::new(SILENCE_MS, move || died(lane)));
            return;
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

    /// Only for a lane with no current task.
    fn start_whole(&mut self, lane: Lane) {
        if !std::mem::replace(&mut self.needs_whole, true) {
            self.running = None;
            self.start(lane);
        }
    }

    fn advance(&mut self, lane: Lane) {
        if self.current.is_some() || self.waiting.is_empty() {
            return;
        }
        let suffices = |task: &Task| Abilities::starter_suffices(&task.source, &task.question);
        if !self.waiting.iter().all(suffices) {
            self.start_whole(lane);
        }
        self.start(lane);
        let is_free = |running: &&mut Running| running.ready && self.rest.is_none();
        let Some(running) = self.running.as_mut().filter(is_free) else { return };
        let Some(task) = self.waiting.pop_front() else { return };
        let is_new = running.source.replace(task.source.clone()).as_ref() != Some(&task.source);
        let request = Request {
            source: is_new.then(|| task.source.clone()),
            question: task.question.clone(),
        };
        // If this fails, the watchdog replaces the worker.
        let _ = running.worker.post_message(&Uint8Array::from(&encode(&request)[..]));
        self.current = Some(task);
        self.watchdog = Some(Timeout::new(SILENCE_MS, move || died(lane)));
    }
}

fn received(lane: Lane, reply: Option<Reply>) {
    let answer = match reply {
        Some(Reply::Started) => {
            tell(lane, Some(String::new()));
            return with_queue(lane, |queue| queue.watchdog = None);
        }
        Some(Reply::Progress(progress)) => return tell(lane, Some(progress)),
        Some(Reply::Ready(build)) if build == BUILD => {
            return with_queue(lane, |queue| {
                queue.running.iter_mut().for_each(|running| running.ready = true)
            });
        }
        Some(Reply::Ready(_)) | None => {
            return give_up(
                lane,
                "A new release of Greibach is out. Reload the page to go on; your work is kept.",
            );
        }
        Some(Reply::NeedsWhole) => {
            return with_queue(lane, |queue| {
                queue.end_worker().into_iter().for_each(|task| queue.waiting.push_front(task));
                queue.start_whole(lane);
            });
        }
        Some(Reply::Answer(answer)) => Ok(answer),
        Some(Reply::Failed(why)) => Err(why),
    };
    let task = with_queue(lane, |queue| {
        queue.retrying = false;
        let task = queue.take_current();
        // A worker never gives memory back, and a search on a long text takes much. While more
        // searches wait it stays, because an ended one's memory would overlap with the next one's.
        if lane == Lane::Background
            && queue.waiting.is_empty()
            && task.as_ref().is_some_and(|task| task.source.text.len() > LONG_TEXT)
        {
            queue.running = None;
        }
        task
    });
    if let Some(task) = task {
        delivery::hold(task.deliver, answer);
    }
    if QUEUES.with(|queues| queues.iter().all(|queue| queue.borrow().current.is_none())) {
        delivery::flush();
    }
}

fn died(lane: Lane) {
    if !with_queue(lane, |queue| queue.retrying) {
        return with_queue(lane, |queue| {
            if let Some(task) = queue.end_worker() {
                queue.waiting.push_front(task);
            }
            queue.retrying = !queue.waiting.is_empty();
        });
    }
    give_up(
        lane,
        "The background worker stopped twice on this, perhaps for lack of memory or because it could not be loaded. Your grammar is safe; edit it or reload the page to try again.",
    );
}

fn give_up(lane: Lane, why: &str) {
    let tasks: Vec<_> = with_queue(lane, |queue| {
        queue.retrying = false;
        queue.end_worker().into_iter().chain(queue.waiting.drain(..)).collect()
    });
    tasks.into_iter().for_each(|task| delivery::hold(task.deliver, Err(why.into())));
    delivery::flush();
}
