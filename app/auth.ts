import { headers } from 'next/headers';
import NextAuth, { CredentialsSignin, type NextAuthConfig } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { currentVisitor, rememberDevice, SESSION_SECONDS } from '@/app/(auth)/cookies';
import { actorForSession, sessionCookie } from '@/lib/access/sessions';
import { recordSignOut, signInWithPassword } from '@/lib/people/sign-in';
import { type AppError, isAppError } from '@/lib/platform/errors';
import { knownAddress } from '@/lib/platform/limits/client-address';
import { currentRuntime } from '@/lib/platform/runtime';

/** Carries the reason through next-auth, which passes on only errors of its own. */
export class RefusedSignIn extends CredentialsSignin {
  constructor(readonly reason: AppError) {
    super();
    this.code = reason.code;
  }
}

/** Made for each request, since there is no runtime while Next builds. */
function authConfig(): NextAuthConfig {
  const runtime = currentRuntime();
  const { name, secure, secret } = sessionCookie(runtime);
  return {
    secret,
    trustHost: true,
    basePath: '/api/auth',
    useSecureCookies: secure,
    session: { strategy: 'jwt', maxAge: SESSION_SECONDS },
    cookies: { sessionToken: { name } },
    pages: { signIn: '/sign-in', error: '/sign-in' },
    providers: [
      Credentials({
        async authorize(credentials) {
          const claims = await signInWithPassword(runtime, credentials, await currentVisitor()).catch(
            (error: unknown) => {
              throw isAppError(error) ? new RefusedSignIn(error) : error;
            },
          );
          await rememberDevice(claims);
          return { id: claims.userId, ...claims };
        },
      }),
    ],
    callbacks: {
      // `user` is given at sign-in. Later calls renew the cookie, unless its holder has lost access.
      async jwt({ token, user }) {
        if (user) return { ...user };
        return (await actorForSession(runtime, token)) ? token : null;
      },
    },
    events: {
      async signOut(message) {
        const actor = 'token' in message && (await actorForSession(runtime, message.token));
        if (actor)
          await recordSignOut({ ...runtime, actor: { ...actor, ipAddress: knownAddress(await headers()) } });
      },
    },
    logger: {
      error(error) {
        if (!(error instanceof RefusedSignIn))
          runtime.log.error({ err: error }, 'A sign-in or session failed');
      },
    },
  };
}

export const { handlers, signIn, signOut } = NextAuth(authConfig);
