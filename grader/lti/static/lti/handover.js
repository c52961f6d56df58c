// Hands control back to the LMS: a chosen link is posted to it, and a finished registration closes its window.

const form = document.querySelector("#handover");
if (form instanceof HTMLFormElement) form.submit();
else (window.opener ?? window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
